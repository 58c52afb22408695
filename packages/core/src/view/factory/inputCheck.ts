import { isSame, type Selected } from './update.js'
import type { CheckedViewOptions } from './viewOptions.js'

declare const console: { warn(...data: unknown[]): void }
declare const process: { env: { NODE_ENV?: string } }

type InputCheck = (selected: Selected, selectAgain: () => Selected) => void

/**
 * In development, warns once of an input that gives a new value for the same root state. The
 * condition is written as in `state/development.ts`, so that a bundler drops all under it.
 */
export function createInputCheck(options: CheckedViewOptions): InputCheck | undefined {
  try {
    if (process.env.NODE_ENV !== 'production') {
      let names = [options.with, options.join].flatMap((inputs) => Object.keys(inputs ?? {}))
      return (selected, selectAgain) => {
        const again = names.length > 0 ? selectAgain() : selected
        const name = names.find((_, at) => !isSame(selected[2 + at], again[2 + at]))
        if (name === undefined) return
        names = []
        console.warn(
          `${options.name}: the input "${name}" gave a new value for the same state, so every state costs a recount. Select a part of the state, or memoise with createSelector.`,
        )
      }
    }
  } catch {
    // There is no `process`.
  }
  return undefined
}
