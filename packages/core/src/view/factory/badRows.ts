import { withCaller } from '../../errors.js'
import { identity, isObject } from '../../objects.js'

declare const console: { error(...data: unknown[]): void }

/** Tells `onError` of each bad row once, however often the row is asked. */
export interface BadRows {
  report(error: unknown, row: unknown, id: unknown): void
  /** Runs `onError`. That waits until the result is whole, since it may read the view. */
  flush(): void
}

export function createBadRows(
  name: string,
  onError = (error: unknown, row: unknown): void => console.error(error, row),
  read: (stored: unknown) => unknown = identity,
): BadRows {
  const knownObjects = new WeakSet<object>()
  /** Other rows are known by their value and id. In an array, several may have both in common. */
  const knownValues = new Set<string>()
  const due: [error: unknown, row: unknown, value?: string][] = []

  return {
    report(error, row, id) {
      if (!isObject(row)) {
        const value = `${typeof row} ${String(row)} ${String(id)}`
        if (!knownValues.has(value)) due.push([error, row, value])
      } else if (!knownObjects.has(row)) {
        knownObjects.add(row)
        due.push([error, row])
      }
    },
    flush() {
      const thrown: unknown[] = []
      for (const [error, row, value] of due.splice(0)) {
        if (value) knownValues.add(value)
        try {
          onError(withCaller(error, name), read(row))
        } catch (failure) {
          thrown.push(failure)
        }
      }
      if (thrown.length > 0) throw thrown[0]
    },
  }
}
