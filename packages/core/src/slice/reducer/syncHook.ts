// All that a slice knows of sync: it can tell a listener what it wrote, and take a peer's changes.
// The rest is in `redux-tally/yjs`, so that an app that does not sync carries none of it.

import { tableSize } from '../../collections/table.js'
import { someDifference } from '../../collections/tableDiff.js'
import { toBranch, valueAt, type Tree } from '../../collections/tree.js'
import { forEachItem } from '../../input/items.js'
import type { Fields } from '../../objects.js'
import type { CheckedOptions } from '../factory/sliceOptions.js'
import { arrayField, type Verb } from '../verbs/verb.js'
import type { WriteRules } from '../writes/rules.js'
import { forEachEntry } from '../writes/sources.js'
import { writeMany } from '../writes/steps.js'
import type { RawAction } from './actions.js'

/** One of the slice's own actions as it was applied. A batch is its actions. */
export interface Applied {
  readonly before: Tree
  readonly action: RawAction
  readonly after: Tree
}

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
  readonly rules: WriteRules
  readonly writeLog: WriteLog
  readonly trees: typeof TREE_READERS
}

export function createSyncHook(options: CheckedOptions, rules: WriteRules): SyncHook {
  return { options, rules, writeLog: {}, trees: TREE_READERS }
}

/** Reduces `name/synced`. It has no creator, and `validate` does not judge it. */
export function syncedVerb(rules: WriteRules): Pick<Verb, 'reduce'> {
  const { kind, checkAddress, checkSaved } = rules
  const change = (held: unknown, { value, splices }: Fields): unknown => {
    if (kind.patch && splices) return kind.patch(held, splices, checkSaved)
    if (value === undefined) return value
    // A group's order is shared too, so it is not sorted again.
    return kind.patch?.(undefined, [[0, 0, value]], checkSaved) ?? kind.store(checkSaved(value))
  }
  const reduce: Verb['reduce'] = (tree, payload) =>
    writeMany(
      rules,
      tree,
      () => change,
      (write) =>
        forEachItem(arrayField(payload, 'changes'), 'changes', (given) => {
          const fields = Object(given) as Fields
          write(checkAddress(fields.key), fields)
        }),
    )
  return { reduce }
}
