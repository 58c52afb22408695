// All that a slice knows of sync: it can tell a listener what it wrote, and take a peer's changes.
// The rest is in `redux-tally/yjs`, so that an app that does not sync carries none of it.

import { tableSize } from '../../collections/table.js'
import { someDifference } from '../../collections/tableDiff.js'
import { toBranch, valueAt, type Tree } from '../../collections/tree.js'
import { attempt } from '../../errors.js'
import { forEachItem } from '../../input/items.js'
import type { Fields } from '../../objects.js'
import type { Storage } from '../../state/storage.js'
import type { CheckedOptions } from '../factory/sliceOptions.js'
import type { Actions, Applied as AppliedTo } from '../reducer/actions.js'
import type { RawReducer } from '../reducer/reducer.js'
import { arrayField, type Verb } from '../verbs/verb.js'
import { forEachEntry } from '../writes/sources.js'
import type { TreeWriter } from './treeWriter.js'

export type Applied = AppliedTo<Tree>

/** A one-way line out of the reducer. Nothing on it affects what the reducer returns. */
interface WriteLog {
  /** Hears of each run of the reducer that wrote, and of the state that it returned. */
  listener?: ((applied: readonly Applied[], state: unknown) => void) | undefined
  /** Filled while the reducer runs and someone listens. */
  applied?: Applied[] | undefined
}

const TREE_READERS = { forEachEntry, someDifference, tableSize, toBranch, valueAt }

/** What `redux-tally/yjs` finds among a slice's internals. */
export interface SyncHook {
  readonly options: CheckedOptions
  readonly rules: TreeWriter
  readonly writeLog: WriteLog
  readonly trees: typeof TREE_READERS
}

export function createSyncHook(options: CheckedOptions, rules: TreeWriter): SyncHook {
  return { options, rules, writeLog: {}, trees: TREE_READERS }
}

/** Reduces `name/synced`. It has no creator, and `validate` does not judge it. */
function syncedVerb(rules: TreeWriter): Pick<Verb<Tree>, 'reduce'> {
  const { kind, checkAddress, checkSaved } = rules
  const change = (held: unknown, { value, splices }: Fields): unknown => {
    if (kind.patch && splices) return kind.patch(held, splices, checkSaved)
    if (value === undefined) return value
    // A group's order is shared too, so it is not sorted again.
    return kind.patch?.(undefined, [[0, 0, value]], checkSaved) ?? kind.store(checkSaved(value))
  }
  const reduce: Verb<Tree>['reduce'] = (tree, payload) =>
    rules.writeMany(tree, change, (write) =>
      forEachItem(arrayField(payload, 'changes'), 'changes', (given) => {
        const fields = Object(given) as Fields
        write(checkAddress(fields.key), fields)
      }),
    )
  return { reduce }
}

/** The reducer, taking `name/synced` too, and telling the listener what it wrote. */
export function withSync(
  { options, rules, writeLog }: SyncHook,
  storage: Storage,
  actions: Actions<Tree>,
  reducer: RawReducer,
): RawReducer {
  const type = `${options.name}/synced`
  const synced = syncedVerb(rules)

  const reduceSynced: RawReducer = (state, action) => {
    // What is replaced is not opened, so that a document can mend a damaged state.
    const replaces = (action.payload as Fields | undefined)?.replace
    const tree = replaces ? rules.empty : storage.open(state)
    const next = actions.apply(tree, action, synced)
    return next === tree && !replaces ? state : storage.wrap(next)
  }

  return (state, action) => {
    const applied = (writeLog.applied = writeLog.listener && [])
    const own = action.type === type ? attempt(type, () => reduceSynced(state, action)) : state
    const next = reducer(own, action)
    if (applied?.length) writeLog.listener!(applied, next)
    return next
  }
}
