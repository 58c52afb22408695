// All that a slice knows of sync: it can tell a listener what it wrote, and take a peer's changes.
// The rest is in `redux-tally/yjs`, so that an app that does not sync carries none of it. That
// package takes its types from this file alone.

import type { Arithmetic } from '../../accumulators/decimals.js'
import type { PagedGroupKind } from '../../accumulators/pagedGroup.js'
import type { SpliceLog } from '../../accumulators/spliceLog.js'
import type { SumOptions } from '../../accumulators/sum.js'
import type { List } from '../../collections/pagedList.js'
import { someDifference } from '../../collections/tableDiff.js'
import { toBranch, type Tree } from '../../collections/tree.js'
import { attempt } from '../../errors.js'
import { forEachItem } from '../../input/items.js'
import type { Key } from '../../keys.js'
import type { Fields } from '../../objects.js'
import type { Storage } from '../../state/storage.js'
import type { CheckedOptions } from '../factory/sliceOptions.js'
import type { Actions, Applied } from '../reducer/actions.js'
import type { RawReducer } from '../reducer/reducer.js'
import type { AccumulatorActions } from '../verbs/addVerbs.js'
import type { GroupActions, GroupSliceOptions } from '../verbs/groupActions.js'
import type { TallyActions } from '../verbs/tallyVerbs.js'
import { arrayField, type PayloadOf } from '../verbs/verb.js'
import { forEachEntry } from '../writes/sources.js'
import type { TreeWriter } from './treeWriter.js'

export type { GroupSliceOptions, List, SpliceLog, SumOptions, Tree }

type AllActions = TallyActions<string, Key> &
  GroupActions<string, Key, unknown> &
  AccumulatorActions<string, Key, unknown, unknown>

export type VerbName = keyof AllActions

/** The fields that the payloads of these verbs have between them. */
export type PayloadField<Name extends VerbName> = Name extends unknown
  ? keyof PayloadOf<AllActions[Name]>
  : never

/** The payload of `name/synced`. */
export interface SyncedPayload<Change = unknown> {
  readonly changes: readonly Change[]
  readonly replace?: true
}

export type AppliedAction = Applied<Tree>

/** The kind of a slice whose `writer.kind` has `patch`. */
export type SyncedGroupKind = Pick<PagedGroupKind, 'idOf' | 'isUnique' | 'limit' | 'order' | 'sync'>

/** Hears of a run of a reducer that wrote, and of the state that it returned. */
type Listener = (port: SyncPort, applied: readonly AppliedAction[], state: unknown) => void

/** What `redux-tally/yjs` finds among a slice's internals, as `sync`. */
export interface SyncPort {
  readonly options: CheckedOptions
  /** The slice's kind, depth, defaults and checks. */
  readonly writer: TreeWriter
  readonly storage: Pick<Storage, 'marker' | 'open'>
  readonly trees: typeof TREE_READERS
  /**
   * By a slice's name, so that one that is made again, as by a hot reload, is heard too. Nothing
   * comes back from a listener, so the reducer stays pure.
   */
  readonly listeners: Map<string, Listener | undefined>
  /** Filled while the reducer runs and someone listens. */
  applied?: AppliedAction[] | undefined
  /** Set by sync. Peers' counts can add up past the range, and a total is then what this gives. */
  estimate?: Pick<Arithmetic, 'add' | 'toNumber'>
  initialState: object
  /** Applies one of the slice's own actions. */
  apply: Actions<Tree>['apply']
  /** Applies the payload of `name/synced`, which `validate` does not judge. */
  patch(tree: Tree, payload: Partial<Record<keyof SyncedPayload, unknown>>): Tree
}

const TREE_READERS = { forEachEntry, someDifference, toBranch }

const listeners: SyncPort['listeners'] = /* @__PURE__ */ new Map()

/** `withSync` completes it. */
export function createSyncPort(
  options: CheckedOptions,
  writer: TreeWriter,
  storage: Storage,
): SyncPort {
  const { kind, checkAddress, checkSaved } = writer
  const change = (held: unknown, { value, splices }: Fields): unknown => {
    if (kind.patch && splices) return kind.patch(held, splices, checkSaved)
    if (value === undefined) return value
    // A group's order is shared too, so it is not sorted again.
    return kind.patch?.(undefined, [[0, 0, value]], checkSaved) ?? kind.store(checkSaved(value))
  }
  const patch: SyncPort['patch'] = (tree, payload) =>
    writer.writeMany(tree, change, (write) =>
      forEachItem(arrayField(payload, 'changes'), 'changes', (given) => {
        const fields = Object(given) as Fields
        write(checkAddress(fields.key), fields)
      }),
    )
  const port: Partial<SyncPort> = {
    options,
    writer,
    storage,
    trees: TREE_READERS,
    listeners,
    patch,
  }
  return port as SyncPort
}

/** The reducer, taking `name/synced` too, and telling the listener what it wrote. */
export function withSync(
  port: SyncPort,
  storage: Storage,
  { apply }: Actions<Tree>,
  initialState: object,
  reducer: RawReducer,
): RawReducer {
  const { name } = port.options
  const type = `${name}/synced`
  Object.assign(port, { apply, initialState })

  const reduceSynced: RawReducer = (state, action) => {
    // What is replaced is not opened, so that a document can mend a damaged state.
    const replaces = (action.payload as SyncedPayload | undefined)?.replace
    const tree = replaces ? port.writer.empty : storage.open(state)
    const next = apply(tree, action, { reduce: port.patch })
    return next === tree && !replaces ? state : storage.wrap(next)
  }

  return (state, action) => {
    const listener = listeners.get(name)
    const applied = (port.applied = listener && [])
    const own = action.type === type ? attempt(type, () => reduceSynced(state, action)) : state
    const next = reducer(own, action)
    port.applied = undefined
    if (applied?.length) listener!(port, applied, next)
    return next
  }
}

/** A tally's arithmetic for totals, which throws past the range unless the slice is synced. */
export function orEstimate(port: SyncPort, arithmetic: Arithmetic): Arithmetic {
  const guard =
    (step: 'add' | 'toNumber') =>
    (a: number, b?: number): number => {
      try {
        return arithmetic[step](a, b!)
      } catch (error) {
        if (!port.estimate) throw error
        return port.estimate[step](a, b!)
      }
    }
  return { ...arithmetic, add: guard('add'), toNumber: guard('toNumber') }
}
