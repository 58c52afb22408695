// A saved `null`, `undefined` or `NaN` that a slice cannot hold says nothing, so it is a missing key.

import { logError, TallyError } from '../errors.js'
import { showKey } from '../keys.js'

/** Asked about a saved value that was refused. If the answer is true, its key is left out. */
export type SkipBlank = (value: unknown, key: unknown) => unknown

/** Runs a check of a saved state, and then reports the keys that it left out. */
export type WithoutBlanks = <Data>(check: (skipBlank: SkipBlank) => Data) => Data

interface ReportOptions {
  readonly name: string
  readonly onError?: ((error: unknown, action: { type: string }) => void) | undefined
}

export function createWithoutBlanks({ name, onError = logError }: ReportOptions): WithoutBlanks {
  // redux-persist makes the root anew on each action, so the same blanks, or those at the top, are
  // met again and again.
  let reported = new Set<string>()
  return (check) => {
    const keys: string[] = []
    const data = check((value, key) => Number.isNaN(value ?? NaN) && keys.push(showKey(key)))
    if (keys.some((key) => !reported.has(key))) {
      reported = new Set(keys)
      const message = `${name}: the state has no value at ${keys.join(', ')}.`
      onError(new TallyError('INVALID_STATE', message), { type: `${name}/open` })
    }
    return data
  }
}
