import type { Tree } from '../../collections/tree.js'
import { withCaller } from '../../errors.js'
import type { Fields } from '../../objects.js'

/**
 * Selectors before they are told where their data is. Their arguments are still unchecked.
 * Given the public `Selectors`, they must have exactly those names.
 */
export type DataSelectors<Data = Tree, Selectors = Fields> = Readonly<
  Record<keyof Selectors, DataSelector<Data>>
>

/**
 * It gets its data on request, since a read of a skipped key must not touch the state. Written as a
 * method, so that the selectors of any tree fit where the stored type is of no concern.
 */
export type DataSelector<Data> = {
  select(getData: () => Data, ...args: unknown[]): unknown
}['select']

export type BoundSelectors = Record<string, (root: unknown, ...args: unknown[]) => unknown>

/** Selectors that take whatever `selectData` takes, and whose errors say whose they are. */
export function bindSelectors<Data>(
  name: string,
  selectors: DataSelectors<Data>,
  selectData: (root: unknown) => Data,
): BoundSelectors {
  const bound: BoundSelectors = {}
  for (const [selectorName, select] of Object.entries(selectors)) {
    bound[selectorName] = (root, first, second, third) => {
      try {
        return select(() => selectData(root), first, second, third)
      } catch (error) {
        throw withCaller(error, `${name}/${selectorName}`)
      }
    }
  }
  return bound
}
