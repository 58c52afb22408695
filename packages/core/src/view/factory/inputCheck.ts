import { isSame, type Selection, type Sources } from './selection.js'

declare const console: { warn(...data: unknown[]): void }
declare const process: { env: { NODE_ENV?: string } }

type InputCheck = (given: Selection, root: unknown) => void

/**
 * In development, warns once of an input that gives a new value for the same root state. The
 * condition is written as in `state/development.ts`, so that a bundler drops all under it.
 */
export function createInputCheck(
  viewName: string,
  { inputs, joins }: Sources,
): InputCheck | undefined {
  try {
    if (process.env.NODE_ENV !== 'production') {
      let selectors = [...inputs, ...joins]
      return (given, root) => {
        const values = [...given.inputs, ...given.joins]
        const unstable = selectors.find(({ select }, at) => !isSame(values[at], select(root)))
        if (!unstable) return
        selectors = []
        console.warn(
          `${viewName}: the input "${unstable.name}" gave a new value for the same state, so every state costs a recount. Select a part of the state, or memoise with createSelector.`,
        )
      }
    }
  } catch {
    // There is no `process`.
  }
  return undefined
}
