import type { Fold } from '../../accumulators/fold.js'
import { EMPTY_TABLE, tableSize } from '../../collections/table.js'
import { removeBranch } from '../../collections/tree.js'
import { mismatch } from '../../errors.js'
import { checkItems, forEachItem } from '../../input/items.js'
import { checkKey, checkPrefix, toPath, type Address } from '../../keys.js'
import { isArray } from '../../objects.js'
import type { Schema } from '../schema.js'
import { buildTree, forEachEntry, toEntries } from '../sources.js'
import { unlessSame, writeMany, writeOne, type Step } from '../writes.js'
import { arrayField, type Verb, type Verbs } from './verb.js'

/** The verbs of every slice, apart from `batch`. */
export function commonVerbs(schema: Schema): Verbs {
  const { kind, depth, defaults, checkAddress, checkValue } = schema

  const overwrite: Step = (_, value) => kind.store(value)

  const storeDefault: Step = (held, _, address) => {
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
        writeOne(schema, tree, checkAddress(key), overwrite, checkValue(value)),
    },
    setMany: sourceVerb(schema, () => overwrite),
    setAll: {
      prepare: (sources) => toEntries(schema, sources),
      reduce: (tree, { entries }) =>
        unlessSame(schema, tree, buildTree(schema, [entries], checkValue, tree)),
    },
    ...(kind.merge && { merge: sourceVerb(schema, (fold) => fold.merge) }),
    ensure: {
      prepare: ([key]) => ({ key: checkAddress(key) }),
      reduce: (tree, { key }) => writeOne(schema, tree, checkAddress(key), storeDefault, undefined),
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
export function sourceVerb(schema: Schema, createStep: (fold: Fold) => Step): Verb {
  return {
    prepare: (sources) => toEntries(schema, sources),
    reduce: (tree, { entries }) =>
      writeMany(schema, tree, createStep, (write) => {
        forEachEntry(schema, [entries], schema.checkValue, write)
      }),
  }
}
