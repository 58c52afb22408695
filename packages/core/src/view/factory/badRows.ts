import { withCaller } from '../../errors.js'
import { identity, isObject } from '../../objects.js'
import type { RowSource } from '../sources/rowSource.js'

declare const console: { error(...data: unknown[]): void }

/** Tells `onError` of each bad row once, however often the row is asked. */
export interface BadRows {
  /** Takes a row as its source lists it. */
  report(error: unknown, row: unknown, id: unknown): void
  /** Ends an update of these rows. Until then, equal rows of an array are each reported. */
  remember(snapshot: unknown): void
  /** Runs `onError`. That waits until the result is whole, since it may read the view. */
  flush(): void
}

interface Report {
  readonly error: unknown
  readonly row: unknown
}

/** So many of the latest are known though they have gone, or are in another store. */
const RECENT_VALUES = 1000

/** A row that is no object is known by its value and id. */
const labelOf = (row: unknown, id: unknown): string | false =>
  !isObject(row) && [typeof row, row, id].map(String).join()

export function createBadRows(
  name: string,
  { list, read = identity }: RowSource,
  onError = (error: unknown, row: unknown): void => console.error(error, row),
): BadRows {
  const knownObjects = new WeakSet<object>()
  let knownValues = new Set<string>()
  let sweepAt = RECENT_VALUES * 2
  const newValues: string[] = []
  const due: Report[] = []

  return {
    report(error, row, id) {
      const label = labelOf(row, id)
      if (label ? knownValues.has(label) : knownObjects.has(row as object)) return
      if (label) newValues.push(label)
      else knownObjects.add(row as object)
      due.push({ error: withCaller(error, name), row: read(row) })
    },
    remember(snapshot) {
      if (newValues.length === 0) return
      const known = knownValues
      for (const label of newValues.splice(0)) known.add(label)
      if (known.size < sweepAt) return

      const { values, ids } = list(snapshot)
      const staying = values
        .map((row, at) => labelOf(row, ids?.[at]))
        .filter((label): label is string => known.has(label as string))
      knownValues = new Set([...staying, ...[...known].slice(-RECENT_VALUES)])
      // A sweep goes through all the rows, so the next waits for as many new ones.
      sweepAt = knownValues.size + values.length + RECENT_VALUES
    },
    flush() {
      const thrown: unknown[] = []
      for (const { error, row } of due.splice(0)) {
        try {
          onError(error, row)
        } catch (failure) {
          thrown.push(failure)
        }
      }
      if (thrown.length > 0) throw thrown[0]
    },
  }
}
