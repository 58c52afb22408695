// What is left of a value that a later one was merged over. An accumulator that holds a user's data
// keeps only that in the document, as a `copy` in the place of the first record.

import { checkArray, checkText, compare, sameData } from './fields.js'
import type { KeyRecord, Mark } from './marks.js'

type Fields = Record<string, unknown>

/**
 * `earlier` itself if nothing of it is overwritten. Otherwise its fields, with `undefined` for those
 * that are: their names still say in which order the fields come.
 */
export type RestOf = (earlier: unknown, later: unknown) => unknown

function restOfFields(earlier: unknown, later: unknown): unknown {
  const names = new Set(Object.keys(later as Fields))
  const fields = Object.entries(earlier as Fields)
  if (!fields.some(([name, value]) => value !== undefined && names.has(name))) return earlier
  return Object.fromEntries(
    fields.map(([name, value]) => [name, names.has(name) ? undefined : value]),
  )
}

function inFieldOrder(value: unknown): unknown {
  if (typeof value !== 'object' || !value) return value
  return Object.entries(value).sort(([a], [b]) => compare(a, b))
}

/** `undefined` for a kind whose values are only counts. */
export function restFor(
  kind: { readonly isCustom?: boolean; readonly holdsFields?: boolean },
  merge: (a: unknown, b: unknown) => unknown,
): RestOf | undefined {
  if (!kind.isCustom) return kind.holdsFields ? restOfFields : undefined
  // Only its `merge` knows what a user's own value is made of, so it goes whole or not at all.
  return (earlier, later) => {
    try {
      if (sameData(inFieldOrder(merge(earlier, later)), inFieldOrder(later))) return {}
    } catch {
      // What cannot be merged is reported when it is read.
    }
    return earlier
  }
}

/** What is left of each record that a later one says it was written over. They come in order. */
export function findRests(records: readonly KeyRecord[], restOf: RestOf): [KeyRecord, unknown][] {
  const rests = new Map<string, [KeyRecord, unknown]>()
  const idOf = ({ writer, seq }: Mark): string => `${seq} ${writer}`
  for (const record of records) {
    if (record.value === undefined) continue
    for (const mark of record.over) {
      const found = rests.get(idOf(mark))
      if (found) found[1] = restOf(found[1], record.value)
    }
    rests.set(idOf(markOn(record)), [record, record.value])
  }
  return [...rests.values()].filter(([{ value }, rest]) => rest !== value)
}

export const markOn = ({ writer, first }: KeyRecord): Mark => ({ writer, seq: first, total: 0 })

export const isEmptyRest = (rest: unknown): boolean =>
  Object.values(rest as Fields).every((value) => value === undefined)

export function writeRest(rest: unknown): unknown[] {
  return Object.entries(rest as Fields).map((field) =>
    field[1] === undefined ? [field[0]] : field,
  )
}

/** Without any field, there is no value. */
export function readRest(field: unknown, checkValue: (value: unknown) => unknown): unknown {
  const fields = checkArray(field, 'list of fields').map((each) => {
    const [name, value] = checkArray(each, 'field')
    return [checkText(name, 'field'), value] as const
  })
  if (fields.length === 0) return undefined
  const rest = Object.fromEntries(fields)
  checkValue(rest)
  return rest
}
