import {importProfile} from '@rehl7/profile-tools'
import {expect, test} from 'vitest'

test('a pair that `C` does not stand for gets a warning that spells it', () => {
  const {spec, problems} = importProfile('Segment,SEQ,Usage\nPID,7,C(R/X)\nPID,11,c (r / o)')
  expect(spec.constraints).toEqual({'PID-7': 'C', 'PID-11': 'C'})
  expect(problems).toMatchObject([
    {line: 3, severity: 'warning', reason: expect.stringContaining('write `C(R/O)` again')}
  ])
})

test('the pair of a segment gets that warning too', () => {
  const {problems} = importProfile(
    'ADT^A01^ADT_A01,Description,Usage\nMSH,Header,R\nPID,Patient,R\n[PV1],Visit,C(R/RE)'
  )
  expect(problems).toMatchObject([{line: 4, severity: 'warning', reason: expect.stringContaining('`C(R/RE)`')}])
})
