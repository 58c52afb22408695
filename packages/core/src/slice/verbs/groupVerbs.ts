import type { GroupKind, Items } from '../../accumulators/groupKind.js'
import { listSize, type List } from '../../collections/pagedList.js'
import { mismatch, refuse } from '../../errors.js'
import { undraft } from '../../input/undraft.js'
import { checkItems, forEachItem } from '../../input/items.js'
import { toPath, type Address, type Key, type Path } from '../../keys.js'
import { definedFields, isArray, isPlainObject, sameJson, type Fields } from '../../objects.js'
import {
  discardEvery,
  discardFirst,
  insertAt,
  replaceFirst,
  upsertItem,
} from '../writes/groupEdits.js'
import type { Step, Writer } from '../writes/writer.js'
import { addManyVerb } from './addVerbs.js'
import type { OwnVerbs } from './commonVerbs.js'
import type { GroupActions } from './groupActions.js'
import { arrayField } from './verb.js'

type GroupVerbs<Data> = OwnVerbs<GroupActions<string, Key, unknown>, Data>
type ItemsPayload = Parameters<GroupVerbs<unknown>['extend']['reduce']>[1]
type ListUpdate = (held: List) => List

export interface GroupParts<Data> {
  readonly kind: GroupKind
  readonly keepEmpty?: boolean | undefined
  /** The paths of the groups that hold an id. They start below the prefix. */
  findPaths(data: Data, prefix: Path, id: unknown): Path[]
}

export function groupVerbs<Data>(
  writer: Writer<Data, Items, unknown, List>,
  { kind, keepEmpty, findPaths }: GroupParts<Data>,
): GroupVerbs<Data> {
  const { defaults, checkAddress, checkPrefix, checkInput, writeOne } = writer
  const { checkId, idOf, distinct } = kind

  const growing: Step<List, ListUpdate> = (held, edit, address) =>
    edit(held ? distinct(held) : defaults.toStart(address))
  const changing: Step<List, ListUpdate> = (held, edit) => {
    const list = held && distinct(held)
    const rest = list && edit(list)
    return rest === list ? held : listSize(rest!) > 0 || keepEmpty ? rest : undefined
  }
  /** Edits a group, which starts from its default. */
  const grow = (data: Data, address: Address, edit: ListUpdate): Data =>
    writeOne(data, address, growing, edit)
  /** Edits a group if it is there. One that is emptied goes, unless the slice keeps those. */
  const change = (data: Data, address: Address, edit: ListUpdate): Data =>
    writeOne(data, address, changing, edit)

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
    data: Data,
    payload: ItemsPayload,
    edit: (held: List, items: Items) => List,
    check = checkAll,
  ): Data {
    const address = checkAddress(payload.key)
    const items = check(arrayField(payload, 'items'))
    return items.length === 0 ? data : grow(data, address, (held) => edit(held, items))
  }

  function insertItemsAt(data: Data, payload: ItemsPayload, given: unknown): Data {
    const index = checkIndex(given)
    return addItems(data, payload, (held, items) => insertAt(kind, held, index, items))
  }

  const extend: GroupVerbs<Data>['extend'] = {
    prepare: ([key, items]) => ({ key: checkAddress(key), items: checkAll(items) }),
    reduce: (data, payload) => addItems(data, payload, kind.addAll),
  }
  const append: GroupVerbs<Data>['append'] = {
    ...extend,
    prepare: (args) => extend.prepare([args[0], args.slice(1)]),
  }

  return {
    append,
    extend,
    appendMany: addManyVerb(writer, 'items'),
    prepend: {
      intent: 'prepend',
      prepare(args) {
        checkIndex(0)
        return append.prepare(args)
      },
      reduce: (data, payload) => insertItemsAt(data, payload, 0),
    },
    insert: {
      prepare: ([key, index, ...items]) => ({
        key: checkAddress(key),
        index: checkIndex(index),
        items: checkAll(items),
      }),
      reduce: (data, payload) => insertItemsAt(data, payload, payload.index),
    },
    upsert: {
      intent: 'upsert',
      prepare: ([key, ...items]) => ({ key: checkAddress(key), items: checkIdentified(items) }),
      reduce: (data, payload) =>
        addItems(
          data,
          payload,
          (held, items) => items.reduce<List>((list, item) => upsertItem(kind, list, item), held),
          checkIdentified,
        ),
    },
    update: {
      intent: 'update',
      prepare: ([key, id, changes]) => ({
        key: checkAddress(key),
        id: checkId(id),
        changes: checkChanges(changes),
      }),
      reduce(data, payload) {
        const address = checkAddress(payload.key)
        const id = checkId(payload.id)
        const changes = checkChanges(payload.changes)
        const merge = (item: unknown): unknown =>
          checkInput({ ...checkHasFields(item), ...changes })
        return change(data, address, (held) => replaceFirst(kind, held, id, merge))
      },
    },
    move: {
      intent: 'move',
      prepare: ([from, id, to, index]) => ({
        from: checkAddress(from),
        id: checkId(id),
        to: checkAddress(to),
        ...(index !== undefined && { index: checkIndex(index) }),
      }),
      reduce(data, payload) {
        const from = checkAddress(payload.from)
        const id = checkId(payload.id)
        const to = checkAddress(payload.to)
        const index = payload.index === undefined ? undefined : checkIndex(payload.index)
        const source = distinct(writer.valueAt(data, from) ?? [])
        const at = kind.indexOf(source, id)
        if (at < 0) return data
        const item = kind.itemAt(source, at)
        const rest = kind.splice(source, at, 1, [])
        const put: ListUpdate = (held) =>
          index === undefined ? kind.add(held, item) : insertAt(kind, held, index, [item])
        if (sameJson(toPath(from).map(String), toPath(to).map(String))) {
          return grow(data, to, () => put(rest))
        }
        // In this order, a prefix that the two share is never empty, and so keeps its place.
        return change(grow(data, to, put), from, () => rest)
      },
    },
    discard: {
      prepare: ([key, item]) => ({ key: checkAddress(key), item: checkId(item) }),
      reduce(data, payload) {
        const address = checkAddress(payload.key)
        const id = checkId(payload.item)
        return change(data, address, (held) => discardFirst(kind, held, id))
      },
    },
    discardAll: {
      prepare: ([id, prefix = []]) => {
        const path = checkPrefix(prefix)
        return { id: checkId(id), prefix: isArray(prefix) ? path : path[0] }
      },
      reduce(data, { id: given, prefix = [] }) {
        const id = checkId(given)
        const start = checkPrefix(prefix)
        for (const rest of findPaths(data, start, id)) {
          data = change(data, [...start, ...rest], (held) => discardEvery(kind, held, id))
        }
        return data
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
