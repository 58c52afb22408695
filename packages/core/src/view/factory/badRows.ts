import { withCaller } from '../../errors.js'
import { identity, isObject } from '../../objects.js'

declare const console: { error(...data: unknown[]): void }

/** Tells `onError` of each bad row once, however often the row is asked. */
export type BadRows = readonly [
  /** Takes a row as its source lists it. `read` gives it as users see it. */
  report: (error: unknown, row: unknown, id: unknown, read?: (row: unknown) => unknown) => void,
  /** Runs `onError`. That waits until the result is whole, since it may read the view. */
  flush: () => void,
]

export function createBadRows(
  name: string,
  onError = (error: unknown, row: unknown): void => console.error(error, row),
): BadRows {
  const knownObjects = new WeakSet<object>()
  /** Other rows are known by their value and id. In an array, several may have both in common. */
  const knownValues = new Set<unknown>()
  const due: [error: unknown, row: unknown, value: unknown][] = []

  return [
    (error, row, id, read = identity) => {
      const value = !isObject(row) && [typeof row, row, id].map(String).join()
      if (value ? knownValues.has(value) : knownObjects.has(row as object)) return
      if (!value) knownObjects.add(row as object)
      due.push([withCaller(error, name), read(row), value])
    },
    () => {
      const thrown: unknown[] = []
      for (const [error, row, value] of due.splice(0)) {
        knownValues.add(value)
        try {
          onError(error, row)
        } catch (failure) {
          thrown.push(failure)
        }
      }
      if (thrown.length > 0) throw thrown[0]
    },
  ]
}
