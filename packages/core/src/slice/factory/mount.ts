import { attempt, refuse } from '../../errors.js'
import { cached, identity, type Fields } from '../../objects.js'
import { INTERNALS } from '../../read/internals.js'
import {
  bindSelectors,
  type BoundSelectors,
  type DataSelectors,
} from '../../read/selectors/bindSelectors.js'

export type SelectState = (root: unknown) => unknown

interface Mountable<Data> {
  open(state: unknown): Data
  readonly selectors: DataSelectors<Data>
  readonly internals: object
}

export interface MountPoint {
  readonly reducerPath: string
  readonly selectState?: SelectState | undefined
  /** Read in place of a state that is not there yet. */
  readonly whileAbsent?: object
}

/** The members of a slice that depend on where in the root state it lives. */
export function mount<Data>(
  name: string,
  { open, selectors, internals }: Mountable<Data>,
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

  const dataSelector = (selectState: SelectState) => (root: unknown) =>
    open(requireState(root, selectState))
  const bindings = new WeakMap<SelectState, BoundSelectors>()
  const getSelectors = (selectState: SelectState = identity): BoundSelectors =>
    cached(bindings, selectState, () => bindSelectors(name, selectors, dataSelector(selectState)))

  return {
    reducerPath,
    selectors: getSelectors(findState),
    getSelectors,
    selectSlice: (root: unknown) =>
      attempt(`${name}/selectSlice`, () => requireState(root, findState)),
    [INTERNALS]: { ...internals, selectData: dataSelector(findState) },
  }
}
