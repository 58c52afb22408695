import { mismatch } from '../../errors.js'
import { checkItems, forEachItem } from '../../input/items.js'
import type { Source } from '../../input/source.js'
import { checkKey, toPath, type Address, type Key } from '../../keys.js'
import type { KeyArgument, Start } from '../../keyTypes.js'
import { isArray } from '../../objects.js'
import type { BatchActionCreator, SliceActionCreator } from '../reducer/creator.js'
import { forEachEntry, fromSources, toEntries } from '../writes/sources.js'
import type { Step, Writer } from '../writes/writer.js'
import { arrayField, type Intent, type Verb, type VerbsFor, type PayloadOf } from './verb.js'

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

type Common = CommonActions<string, Key, unknown>
type Merge = MergeActions<string, Key, unknown>

export type MergeVerbs<Data> = VerbsFor<Merge, Data>

/** The verbs that one sort of slice has beyond the others. */
export type OwnVerbs<Actions, Data> = VerbsFor<Omit<Actions, keyof Common | keyof Merge>, Data>

export type SourceVerb<Data> = Verb<Data, PayloadOf<Common['setMany']>>

/** The verbs of every slice, apart from `batch`. */
export function commonVerbs<Data, Value, Stored>(
  writer: Writer<Data, Value, unknown, Stored>,
): VerbsFor<Omit<Common, 'batch'>, Data> {
  const { kind, depth, defaults, checkAddress, checkValue, writeOne, unlessSame } = writer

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
    if (depth === 1) return checkAddress(prefix)
    return isArray(prefix) ? writer.checkPrefix(prefix) : checkKey(prefix)
  }

  const remove = (data: Data, prefix: unknown): Data =>
    writer.remove(data, toPath(checkRemoved(prefix)))

  return {
    set: {
      intent: 'set',
      prepare: ([key, value]) => ({ key: checkAddress(key), value: checkValue(value) }),
      reduce: (data, { key, value }) =>
        writeOne(data, checkAddress(key), overwrite, checkValue(value)),
    },
    setMany: sourceVerb(writer, overwrite, 'set'),
    setAll: {
      replaces: true,
      intent: 'set',
      prepare: (sources) => toEntries(writer, sources),
      reduce: (data, { entries }) =>
        unlessSame(data, fromSources(writer, [entries], checkValue, data)),
    },
    ensure: {
      intent: 'ensure',
      prepare: ([key]) => ({ key: checkAddress(key) }),
      reduce: (data, { key }) => writeOne(data, checkAddress(key), storeDefault, undefined),
    },
    remove: {
      intent: 'remove',
      prepare: ([prefix]) => ({ prefix: checkRemoved(prefix) }),
      reduce: (data, { prefix }) => remove(data, prefix),
    },
    removeMany: {
      intent: 'remove',
      prepare: ([prefixes]) => ({ prefixes: checkItems(prefixes, 'prefixes', checkRemoved) }),
      reduce(data, payload) {
        forEachItem(arrayField(payload, 'prefixes'), 'prefixes', (prefix) => {
          data = remove(data, prefix)
        })
        return data
      },
    },
    clear: {
      replaces: true,
      intent: 'remove',
      prepare: () => ({}),
      reduce: (data) => unlessSame(data, writer.empty),
    },
  }
}

/** A verb that takes sources and runs one step for each of their entries. */
export function sourceVerb<Data, Value, Stored>(
  writer: Writer<Data, Value, unknown, Stored>,
  step: Step<Stored, Value>,
  intent: Intent = 'merge',
): SourceVerb<Data> {
  return {
    intent,
    prepare: (sources) => toEntries(writer, sources),
    reduce: (data, { entries }) =>
      writer.writeMany(data, step, (write) => {
        forEachEntry(writer, [entries], writer.checkValue, write)
      }),
  }
}
