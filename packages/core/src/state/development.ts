import { freeze } from '@reduxjs/toolkit'
import { freezeState } from './freezeState.js'
import { freezeJson } from './freezeJson.js'

declare const process: { env: { NODE_ENV?: string } }

/** What a slice does only in development. */
export interface DevelopmentChecks {
  /** Refuses a value that JSON would change, and freezes it deeply. */
  freezeJson<Value>(value: Value): Value
  freezeState(state: object): void
  freezeDeeply(value: object): void
}

/**
 * A bundler replaces the condition, and then drops all that is named under it. `typeof process`
 * will not do, since a page may have the replacement and no `process`. With neither, as under an
 * import map, this is production.
 */
export function developmentChecks(): DevelopmentChecks | undefined {
  try {
    if (process.env.NODE_ENV !== 'production') {
      return { freezeJson, freezeState, freezeDeeply: (value) => void freeze(value, true) }
    }
  } catch {
    // There is no `process`.
  }
  return undefined
}
