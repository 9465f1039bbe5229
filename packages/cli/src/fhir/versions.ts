import {fhirChanges, traitsOf} from '@rehl7/fhir/internal'
import {type FhirResult, stringifyBundle} from 'rehl7/fhir'
import type {Version} from './resource-folder.js'

/** The resources of a transaction as they stand outside a bundle: with their ids, and references such as `Patient/1`. */
export function versionsIn(bundle: FhirResult['bundle']): Version[] {
  const entry = (bundle.entry ?? []).map((one) => ({...one, elements: undefined, ...fhirChanges.get(one)}))
  const idOf = (fullUrl = ''): string => fullUrl.slice('urn:uuid:'.length)
  const references = new Map<unknown, string>(
    entry.map(({fullUrl, resource}) => [fullUrl, `${resource?.resourceType}/${idOf(fullUrl)}`])
  )
  const relink = (value: unknown): void => {
    if (typeof value !== 'object' || value === null) return
    const node = value as {reference?: unknown}
    if (references.has(node.reference)) node.reference = references.get(node.reference)
    for (const child of Object.values(node)) relink(child)
  }
  return entry.flatMap(({fullUrl, resource, request, elements}) => {
    if (!resource) return []
    relink(resource)
    const links = resource.resourceType === 'Patient' ? resource.link?.map(({type}) => type) : undefined
    const {resourceType, id: _, ...rest} = resource
    return {
      reference: references.get(fullUrl) as string,
      replaces: request?.method === 'PUT',
      changes: elements,
      merge: links?.includes('replaced-by') ? 'retired' : links?.includes('replaces') ? 'survivor' : undefined,
      observed:
        resource.resourceType === 'Observation'
          ? {
              time: resource.effectiveDateTime ?? resource.effectivePeriod?.start ?? '',
              isFinal: ['final', 'amended', 'corrected'].includes(resource.status)
            }
          : undefined,
      traits: resource.resourceType === 'Patient' ? traitsOf(resource) : undefined,
      json: stringifyBundle({resourceType, id: idOf(fullUrl), ...rest})
    }
  })
}
