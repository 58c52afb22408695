import type { Items } from '../../accumulators/groupKind.js'
import type { SearchableKind } from '../../accumulators/groupOptions.js'
import { listSize, type List } from '../../collections/pagedList.js'
import { itemAt } from '../../collections/listSearch.js'
import { branchAt, valueAt, type Tree } from '../../collections/tree.js'
import { mismatch, refuse } from '../../errors.js'
import { undraft } from '../../input/undraft.js'
import { checkItems, forEachItem } from '../../input/items.js'
import { checkPrefix, toPath, type Address } from '../../keys.js'
import { definedFields, isArray, isPlainObject, sameJson, type Fields } from '../../objects.js'
import {
  discardEvery,
  discardFirst,
  insertAt,
  replaceFirst,
  upsertItem,
} from '../writes/groupEdits.js'
import { addByKey } from '../writes/rows.js'
import type { WriteRules } from '../writes/rules.js'
import { writeOne, type Step } from '../writes/steps.js'
import { addManyVerb } from './addVerbs.js'
import { arrayField, type Verb, type Verbs } from './verb.js'

type Groups = Tree<List>
type ListUpdate = (held: List) => List

export function groupVerbs(
  rules: WriteRules<Items, unknown, List>,
  kind: SearchableKind,
  keepEmpty = false,
): Verbs<List> {
  const { depth, defaults, checkAddress, checkInput } = rules
  const { checkId, idOf } = kind

  const growing: Step<List, ListUpdate> = (held, edit, address) =>
    edit(held ?? defaults.toStart(address))
  const changing: Step<List, ListUpdate> = (held, edit) => {
    const rest = held && edit(held)
    return rest && rest !== held && listSize(rest) === 0 && !keepEmpty ? undefined : rest
  }
  /** Edits a group, which starts from its default. */
  const grow = (tree: Groups, address: Address, edit: ListUpdate): Groups =>
    writeOne(rules, tree, address, growing, edit)
  /** Edits a group if it is there. One that is emptied goes, unless the slice keeps those. */
  const change = (tree: Groups, address: Address, edit: ListUpdate): Groups =>
    writeOne(rules, tree, address, changing, edit)

  const checkAll = (items: unknown): Items => checkItems(items, 'items', checkInput)

  /** For a write that compares its items with those held. */
  function checkIdentified(items: unknown): Items {
    const checked = checkAll(items)
    forEachItem(checked, 'items', (item) => checkId(idOf(item)))
    return checked
  }

  function checkIndex(index: unknown): number {
    if (kind.order) {
      refuse(
        'INVALID_VALUE',
        'sortComparer decides where items go. Use append, upsert, or move without an index.',
      )
    }
    if (Number.isInteger(index)) return (index as number) + 0
    mismatch('INVALID_VALUE', 'index must be a whole number', index)
  }

  function addItems(
    tree: Groups,
    payload: Fields,
    edit: (held: List, items: Items) => List,
    check = checkAll,
  ): Groups {
    const address = checkAddress(payload.key)
    const items = check(arrayField(payload, 'items'))
    return items.length === 0 ? tree : grow(tree, address, (held) => edit(held, items))
  }

  function insertItemsAt(tree: Groups, payload: Fields, given: unknown): Groups {
    const index = checkIndex(given)
    return addItems(tree, payload, (held, items) => insertAt(kind, held, index, items))
  }

  const extend: Verb<List> = {
    prepare: ([key, items]) => ({ key: checkAddress(key), items: checkAll(items) }),
    reduce: (tree, payload) => addItems(tree, payload, kind.addAll),
  }
  const append: Verb<List> = {
    ...extend,
    prepare: (args) => extend.prepare([args[0], args.slice(1)]),
  }

  return {
    append,
    extend,
    appendMany: addManyVerb(rules, 'items', addByKey),
    prepend: {
      prepare(args) {
        checkIndex(0)
        return append.prepare(args)
      },
      reduce: (tree, payload) => insertItemsAt(tree, payload, 0),
    },
    insert: {
      prepare: ([key, index, ...items]) => ({
        key: checkAddress(key),
        index: checkIndex(index),
        items: checkAll(items),
      }),
      reduce: (tree, payload) => insertItemsAt(tree, payload, payload.index),
    },
    upsert: {
      prepare: ([key, ...items]) => ({ key: checkAddress(key), items: checkIdentified(items) }),
      reduce: (tree, payload) =>
        addItems(
          tree,
          payload,
          (held, items) => items.reduce<List>((list, item) => upsertItem(kind, list, item), held),
          checkIdentified,
        ),
    },
    update: {
      prepare: ([key, id, changes]) => ({
        key: checkAddress(key),
        id: checkId(id),
        changes: checkChanges(changes),
      }),
      reduce(tree, payload) {
        const address = checkAddress(payload.key)
        const id = checkId(payload.id)
        const changes = checkChanges(payload.changes)
        const merge = (item: unknown): unknown =>
          checkInput({ ...checkHasFields(item), ...changes })
        return change(tree, address, (held) => replaceFirst(kind, held, id, merge))
      },
    },
    move: {
      prepare: ([from, id, to, index]) => ({
        from: checkAddress(from),
        id: checkId(id),
        to: checkAddress(to),
        ...(index !== undefined && { index: checkIndex(index) }),
      }),
      reduce(tree, payload) {
        const from = checkAddress(payload.from)
        const id = checkId(payload.id)
        const to = checkAddress(payload.to)
        const index = payload.index === undefined ? undefined : checkIndex(payload.index)
        const source = valueAt(tree, depth, from) ?? []
        const at = kind.indexOf(source, id)
        if (at < 0) return tree
        const item = itemAt(source, at)
        const rest = kind.splice(source, at, 1, [])
        const put: ListUpdate = (held) =>
          index === undefined ? kind.add(held, item) : insertAt(kind, held, index, [item])
        if (sameJson(toPath(from).map(String), toPath(to).map(String))) {
          return grow(tree, to, () => put(rest))
        }
        // In this order, a prefix that the two share is never empty, and so keeps its place.
        return change(grow(tree, to, put), from, () => rest)
      },
    },
    discard: {
      prepare: ([key, item]) => ({ key: checkAddress(key), item: checkId(item) }),
      reduce(tree, payload) {
        const address = checkAddress(payload.key)
        const id = checkId(payload.item)
        return change(tree, address, (held) => discardFirst(kind, held, id))
      },
    },
    discardAll: {
      prepare: ([id, prefix = []]) => {
        const path = checkPrefix(prefix, depth)
        return { id: checkId(id), prefix: isArray(prefix) ? path : path[0] }
      },
      reduce(tree, { id: given, prefix = [] }) {
        const id = checkId(given)
        const start = checkPrefix(prefix, depth)
        for (const rest of kind.findPaths(branchAt(tree, depth, start), id)) {
          tree = change(tree, [...start, ...rest], (held) => discardEvery(kind, held, id))
        }
        return tree
      },
    },
  }
}

/** Fields that are `undefined` are skipped, so that an action does the same after JSON. */
function checkChanges(changes: unknown): Fields {
  if (isPlainObject(changes)) return undraft(definedFields(changes))
  mismatch('INVALID_VALUE', 'changes must be a plain object', changes, 'Write { field: value }.')
}

function checkHasFields(item: unknown): Fields {
  if (isPlainObject(item)) return item
  mismatch(
    'INVALID_VALUE',
    'an item must be a plain object to be updated',
    item,
    'Use upsert to replace it.',
  )
}
