import { attempt, refuse } from '../../errors.js'
import type { SliceState } from '../../format.js'
import { cached, identity, type Fields } from '../../objects.js'
import { INTERNALS, type Internals } from '../../read/internals.js'
import type { Schema } from '../../read/schema.js'
import {
  bindSelectors,
  type BoundSelectors,
  type TreeSelectors,
} from '../../read/selectors/bindSelectors.js'
import type { Storage } from '../../state/storage.js'
import type { SyncHook } from '../reducer/syncHook.js'

export type SelectState = (root: unknown) => unknown

export interface Mountable {
  readonly name: string
  readonly schema: Schema
  readonly storage: Storage
  readonly selectors: TreeSelectors
  readonly sync: SyncHook
}

export interface MountPoint {
  readonly reducerPath: string
  readonly selectState?: SelectState | undefined
  /** Read in place of a state that is not there yet. */
  readonly whileAbsent?: SliceState
}

/** The members of a slice that depend on where in the root state it lives. */
export function mount(
  { name, schema, storage, selectors, sync }: Mountable,
  at: MountPoint,
): object {
  const { reducerPath, whileAbsent } = at
  const findState = at.selectState ?? ((root) => (root as Fields | undefined)?.[reducerPath])

  function requireState(root: unknown, selectState: SelectState): unknown {
    const state = selectState(root)
    if (state !== undefined) return state
    const where =
      selectState === findState && !at.selectState
        ? `at state.${reducerPath}`
        : 'where selectState looks'
    return (
      whileAbsent ??
      refuse(
        'NOT_MOUNTED',
        `there is no state ${where}. Add the slice to the store's reducer, set reducerPath or selectState, or use the slice that injectInto returns.`,
      )
    )
  }

  const treeSelector = (selectState: SelectState) => (root: unknown) =>
    storage.open(requireState(root, selectState))
  const bindings = new WeakMap<SelectState, BoundSelectors>()
  const getSelectors = (selectState: SelectState = identity): BoundSelectors =>
    cached(bindings, selectState, () => bindSelectors(name, selectors, treeSelector(selectState)))
  const internals: Internals & Pick<Mountable, 'sync'> = {
    schema,
    storage,
    sync,
    selectTree: treeSelector(findState),
  }

  return {
    reducerPath,
    selectors: getSelectors(findState),
    getSelectors,
    selectSlice: (root: unknown) =>
      attempt(`${name}/selectSlice`, () => requireState(root, findState)),
    [INTERNALS]: internals,
  }
}
