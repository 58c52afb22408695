// Most views are read through one selector, so a view's selectors are only stubs until they are called.

import type { Tree } from '../../collections/tree.js'
import { withCaller } from '../../errors.js'
import type { BoundSelectors, DataSelectors } from '../../read/selectors/bindSelectors.js'

/** What the stubs of one view lead to. */
export interface SelectorSource {
  readonly name: string
  selectTree(root: unknown): Tree
  find(selectorName: string): DataSelectors[string]
}

/** Gives what makes each view's selectors. A bound function is the least that a view can own. */
export function createBinder(names: readonly string[]): (source: SelectorSource) => BoundSelectors {
  const stubs = names.map(
    (selectorName) =>
      function (
        this: SelectorSource,
        root: unknown,
        first: unknown,
        second: unknown,
        third: unknown,
      ) {
        try {
          return this.find(selectorName)(() => this.selectTree(root), first, second, third)
        } catch (error) {
          throw withCaller(error, `${this.name}/${selectorName}`)
        }
      },
  )
  const blank = Object.fromEntries(names.map((name) => [name, undefined]))
  return (source) => {
    const selectors = { ...blank } as unknown as BoundSelectors
    names.forEach((name, at) => (selectors[name] = stubs[at]!.bind(source)))
    return selectors
  }
}
