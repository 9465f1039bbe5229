// The patients, orders, specimens and results of a report while it is read.
import type {Segment} from '@rehl7/ast'
import type {Owners} from '@rehl7/group'
import {type Data, isKept} from './place.js'
import {nestObservations} from './sub-ids.js'

/** What a segment said, and what the segments that belong to it added. */
export class Owner {
  values: Data = {}
  readonly notes: Data[] = []
  readonly observations: Owner[] = []
  /** The patients of a report, the orders of a patient, or the specimens of an order. */
  readonly members: Owner[] = []
  /** The specimen that an order's OBR describes. */
  source: Data = {}

  finish(): Data {
    // A spread and `compact` for each result took 7% of the time to read a report.
    const data: Data = {}
    for (const key of Object.keys(this.values)) if (isKept(this.values[key])) data[key] = this.values[key]
    if (this.notes.length > 0) data.notes = this.notes
    if (this.observations.length > 0)
      data.observations = nestObservations(this.observations.map((observation) => observation.finish()))
    return data
  }
}

/** Makes each owner when it is first asked for. A patient or order that has no segment gets one without values. */
export class Family {
  readonly report = new Owner()
  /** By their segment. One without a segment goes by the list that it is in. */
  private readonly known = new Map<Segment | Owner[], Owner>()

  patient({patient}: Owners): Owner {
    return this.member(patient, this.report.members)
  }

  order(owners: Owners): Owner {
    return this.member(owners.order, this.patient(owners).members)
  }

  specimen(owners: Owners): Owner {
    return this.member(owners.specimen, this.order(owners).members)
  }

  result(owners: Owners, segment: Segment): Owner {
    return this.member(segment, this.observed(owners).observations)
  }

  /** Makes the notes on a segment those of another owner. */
  alias(segment: Segment, owner: Owner): void {
    this.known.set(segment, owner)
  }

  noted(owners: Owners): Owner {
    if (owners.result) return this.result(owners, owners.result)
    return owners.patient || owners.order || owners.specimen ? this.observed(owners) : this.report
  }

  private observed(owners: Owners): Owner {
    return owners.specimen ? this.specimen(owners) : owners.order ? this.order(owners) : this.patient(owners)
  }

  private member(segment: Segment | undefined, list: Owner[]): Owner {
    let owner = this.known.get(segment ?? list)
    if (!owner) {
      owner = new Owner()
      list.push(owner)
      this.known.set(segment ?? list, owner)
    }
    return owner
  }
}
