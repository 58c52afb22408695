import type { BulkSteps, Buffered } from '../../accumulators/bulk.js'
import { EMPTY_TABLE, tableSize } from '../../collections/table.js'
import { removeBranch } from '../../collections/tree.js'
import { mismatch } from '../../errors.js'
import { checkItems, forEachItem } from '../../input/items.js'
import type { Source } from '../../input/source.js'
import { checkKey, checkPrefix, toPath, type Address } from '../../keys.js'
import type { KeyArgument, Start } from '../../keyTypes.js'
import { isArray } from '../../objects.js'
import type { BatchActionCreator } from '../reducer/actions.js'
import type { SliceActionCreator } from '../reducer/creator.js'
import type { WriteRules } from '../writes/rules.js'
import { buildTree, forEachEntry, toEntries } from '../writes/sources.js'
import { unlessSame, writeMany, writeOne, type Step } from '../writes/steps.js'
import { arrayField, type Verb, type Verbs } from './verb.js'

/**
 * The actions of every slice. `Given` is a value as a source may hold it.
 */
export interface CommonActions<Name extends string, SliceKey, Value, Given = Value> {
  /**
   * Overwrites a value; does not accumulate.
   * @example votes.actions.set('cats', 10)
   */
  readonly set: SliceActionCreator<
    `${Name}/set`,
    [key: KeyArgument<SliceKey>, value: Given],
    { key: SliceKey; value: Value }
  >
  /**
   * Overwrites the sources' keys and leaves the others. Later sources win.
   * @example votes.actions.setMany({ cats: 10 }, new Map([['dogs', 2]]))
   */
  readonly setMany: SliceActionCreator<
    `${Name}/setMany`,
    Source<SliceKey, Given>[],
    { entries: [SliceKey, Value][] }
  >
  /**
   * Replaces everything. Later sources win.
   * @example votes.actions.setAll({ cats: 10 })
   */
  readonly setAll: SliceActionCreator<
    `${Name}/setAll`,
    Source<SliceKey, Given>[],
    { entries: [SliceKey, Value][] }
  >
  /**
   * Stores the default if the key is missing, and the default can be stored.
   * @example votes.actions.ensure('ferrets') // listed from now on, with 0
   */
  readonly ensure: SliceActionCreator<
    `${Name}/ensure`,
    [key: KeyArgument<SliceKey>],
    { key: SliceKey }
  >
  /**
   * Removes a key and everything below it. An absent key is no error.
   * @example votes.actions.remove('cats')
   */
  readonly remove: SliceActionCreator<
    `${Name}/remove`,
    [prefix: Start<SliceKey>],
    { prefix: Start<SliceKey> }
  >
  /**
   * Removes several keys or prefixes.
   * @example votes.actions.removeMany(['cats', 'dogs'])
   */
  readonly removeMany: SliceActionCreator<
    `${Name}/removeMany`,
    [prefixes: Iterable<Start<SliceKey>> & object],
    { prefixes: Start<SliceKey>[] }
  >
  /**
   * Empties the slice.
   * @example votes.actions.clear()
   */
  readonly clear: SliceActionCreator<`${Name}/clear`, [], object>
  /**
   * Several of this slice's actions as one: one notification, one undo step, all or nothing.
   * @example votes.actions.batch([votes.actions.decrement('cats'), votes.actions.increment('dogs')])
   */
  readonly batch: BatchActionCreator<Name>
}

/**
 * The action of a slice whose accumulator can merge.
 *
 * @example
 * const load = (actions: MergeActions<string, string, number>) => actions.merge({ cats: 2 })
 */
export interface MergeActions<Name extends string, SliceKey, Value, Given = Value> {
  /**
   * Combines the sources with what is held. A missing key takes the source's value.
   * @example votes.actions.merge({ cats: 2 }, [['cats', 1]]) // 3 more for cats
   */
  readonly merge: SliceActionCreator<
    `${Name}/merge`,
    Source<SliceKey, Given>[],
    { entries: [SliceKey, Value][] }
  >
}

/** The verbs of every slice, apart from `batch`. */
export function commonVerbs<Value, Stored>(
  rules: WriteRules<Value, unknown, Stored>,
): Verbs<Stored> {
  const { kind, depth, defaults, checkAddress, checkValue } = rules

  const overwrite = (_: unknown, value: Value): Stored => kind.store(value)

  const storeDefault: Step<Stored, undefined> = (held, _, address) => {
    if (held !== undefined) return held
    const start = defaults.toStart(address)
    return typeof start === 'number' && !Number.isFinite(start) ? undefined : start
  }

  function checkRemoved(prefix: unknown): Address {
    if (isArray(prefix) && prefix.length === 0) {
      mismatch('INVALID_KEY', 'prefix must have a key', prefix, 'Use clear() to empty the slice.')
    }
    return depth > 1 && isArray(prefix) ? checkPrefix(prefix, depth) : checkKey(prefix)
  }

  return {
    set: {
      prepare: ([key, value]) => ({ key: checkAddress(key), value: checkValue(value) }),
      reduce: (tree, { key, value }) =>
        writeOne(rules, tree, checkAddress(key), overwrite, checkValue(value)),
    },
    setMany: sourceVerb(rules, () => overwrite),
    setAll: {
      prepare: (sources) => toEntries(rules, sources),
      reduce: (tree, { entries }) =>
        unlessSame(rules, tree, buildTree(rules, [entries], checkValue, tree)),
    },
    ...(kind.merge && { merge: sourceVerb(rules, (steps) => steps.merge) }),
    ensure: {
      prepare: ([key]) => ({ key: checkAddress(key) }),
      reduce: (tree, { key }) => writeOne(rules, tree, checkAddress(key), storeDefault, undefined),
    },
    remove: {
      prepare: ([prefix]) => ({ prefix: checkRemoved(prefix) }),
      reduce: (tree, { prefix }) => removeBranch(tree, depth, toPath(checkRemoved(prefix))),
    },
    removeMany: {
      prepare: ([prefixes]) => ({ prefixes: checkItems(prefixes, 'prefixes', checkRemoved) }),
      reduce(tree, payload) {
        forEachItem(arrayField(payload, 'prefixes'), 'prefixes', (prefix) => {
          tree = removeBranch(tree, depth, toPath(checkRemoved(prefix)))
        })
        return tree
      },
    },
    clear: {
      prepare: () => ({}),
      reduce: (tree) => (tableSize(tree) === 0 ? tree : EMPTY_TABLE),
    },
  }
}

/** A verb that takes sources and runs one step for each of their entries. */
export function sourceVerb<Value, Input, Stored>(
  rules: WriteRules<Value, Input, Stored>,
  createStep: (steps: BulkSteps<Value, Input, Stored>) => Step<Buffered<Input, Stored>, Value>,
): Verb<Stored> {
  return {
    prepare: (sources) => toEntries(rules, sources),
    reduce: (tree, { entries }) =>
      writeMany(rules, tree, createStep, (write) => {
        forEachEntry(rules, [entries], rules.checkValue, write)
      }),
  }
}
