import type { Fields } from '../objects.js'
import type { CheckedOptions } from '../slice/factory/sliceOptions.js'

declare const process: { env: { NODE_ENV?: string } }
declare const console: { warn(message: string): void }

type Check = (root: unknown, ownState: unknown) => void

/** In development, makes the check that warns once of a store that mounts `over` as well. */
export function createMountCheck(name: string, over: CheckedOptions): Check | undefined {
  try {
    if (process.env.NODE_ENV !== 'production') {
      const { reducerPath = over.name, selectState } = over
      let isDone = false
      return (root, ownState) => {
        if (isDone) return
        let found: unknown
        try {
          found = selectState ? selectState(root) : (root as Fields)[reducerPath]
        } catch {
          // So it is not there.
        }
        const isOwn = found === ownState || (selectState && found === (ownState as Fields).over)
        if (found === undefined || isOwn) return
        isDone = true
        console.warn(
          `${name}: with fetches, it holds the state of ${over.name} itself, so the store has a second copy that nothing reads. Take ${over.name} out of the store's reducer.`,
        )
      }
    }
  } catch {
    // There is no `process`.
  }
  return undefined
}
