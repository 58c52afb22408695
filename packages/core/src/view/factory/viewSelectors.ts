// Most views are read through one selector, so a view's selectors are only stubs. Each is a bound
// function, which is the least that a view can own.

import type { Tree } from '../../collections/tree.js'
import { withCaller } from '../../errors.js'
import type { BoundSelectors, DataSelectors } from '../../read/selectors/bindSelectors.js'
import type { Template } from './template.js'

/** What the stubs of one view lead to. */
interface Target {
  readonly name: string
  readonly template: Template
  selectTree(root: unknown): Tree
  /** The selectors that it cannot share, from the first call of one. */
  own: DataSelectors | undefined
}

export type Binder = (target: Target) => BoundSelectors

/** These remember nothing but what hangs on the tree, so the template's serve every view. */
const SHARED = /(Value|Has|Size|Total)$/

export function createBinder(selectors: DataSelectors): Binder {
  const stubs = Object.keys(selectors).map((name) => {
    const isShared = SHARED.test(name)
    function stub(this: Target, root: unknown, first: unknown, second: unknown, third: unknown) {
      const { template, selectTree } = this
      try {
        const all = isShared ? template.selectors : (this.own ??= template.createSelectors())
        return all[name]!(() => selectTree(root), first, second, third)
      } catch (error) {
        throw withCaller(error, `${this.name}/${name}`)
      }
    }
    return { name, stub }
  })
  // An object that is copied has its fields in place, and is filled faster than a new one.
  const blank = Object.fromEntries(stubs.map(({ name, stub }) => [name, stub]))
  return (target) => {
    const bound: BoundSelectors = { ...blank }
    for (const { name, stub } of stubs) bound[name] = stub.bind(target)
    return bound
  }
}
