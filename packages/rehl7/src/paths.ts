// The everyday path functions are those that know message structures.
export {
  add,
  addRepetition,
  copy,
  get,
  getAll,
  getEncoded,
  insertAfter,
  insertBefore,
  moveAfter,
  moveBefore,
  remove,
  renumber,
  segmentsAfter,
  select,
  selectAll,
  set,
  setEncoded
} from '@rehl7/edit'
