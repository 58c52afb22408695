// A view that reads other state, random changes to that state, and what the view must then read.

import fc from 'fast-check'
import { Map as ImmutableMap } from 'immutable'
import { createTallySlice, createTallyView } from 'redux-tally'
import { createTallySlice as createLiteSlice } from 'redux-tally/lite'
import { histories, key, SOURCES } from './rows.js'
import { BYS, byFor, readAll, VIEWS } from './views.js'

const OWNERS = 40
const rarely = (arbitrary, weight) =>
  fc.oneof({ weight, arbitrary: fc.constant(undefined) }, arbitrary)
const otherStep = fc.record({
  least: rarely(fc.integer({ min: -2, max: 2 }), 7),
  listed: rarely(fc.array(fc.tuple(key, key), { maxLength: 5 }), 5),
  /** An owner's new level, where 0 removes the owner. */
  owners: fc.array(fc.tuple(fc.nat(OWNERS - 1), fc.nat(5)), { maxLength: 3 }),
  keepsRows: fc.boolean(),
})

export const otherHistories = fc
  .tuple(histories, fc.array(otherStep, { minLength: 17, maxLength: 17 }))
  .map(([steps, others]) =>
    steps.map((each, at) => ({
      ...each,
      ...others[at],
      step: at > 0 && others[at].keepsRows ? [] : each.step,
    })),
  )

/** Rows spell an id in both ways. */
const spelled = (id, n) => (n % 2 ? id : String(id))

/** Each holds rows `{ id, level }`, and keeps those that did not change. */
const selected = (toTable) => () => ({
  join: (root) => root.table,
  write: (_, owners) => (owners.length > 0 ? toTable(owners) : undefined),
  levelOf: (found) => found?.level ?? 0,
})
const byId = (owners) => owners.map((owner) => [spelled(owner.id, owner.id), owner])

const inSlice = (create) => () => {
  const slice = create({ name: 'table' })
  const { batch, set, remove } = slice.actions
  const write = (state, _, changes) =>
    slice.reducer(state, batch(changes.map(([id, level]) => (level ? set(id, level) : remove(id)))))
  return { join: slice, write, levelOf: (level) => level }
}

export const TABLES: Record<string, () => any> = {
  'an array': selected((owners) => owners),
  'an entity state': selected((owners) => ({
    ids: owners.map((owner) => owner.id),
    entities: Object.fromEntries(byId(owners)),
  })),
  'an object': selected((owners) => Object.fromEntries(byId(owners))),
  'a Map': selected((owners) => new Map(byId(owners))),
  "Immutable's Map": selected((owners) => ImmutableMap(byId(owners))),
  'a slice': inSlice(createTallySlice),
  'a lite slice': inSlice(createLiteSlice),
  'a view': () => ({
    join: createTallyView({
      name: 'levels',
      from: (root: any): any[] => root.table,
      by: { key: (owner) => owner.id, value: (owner) => owner.level },
    }),
    write: (_, owners) => owners,
    levelOf: (level) => level,
  }),
}

const numbersFirst = (a, b) =>
  Number(typeof a === 'string') - Number(typeof b === 'string') || (a < b ? -1 : 1)
const byLength = (a, b) => String(b).length - String(a).length

/** The `sortKeys` option, and a comparer that does the same. */
export const SORTS: Record<string, any> = {
  'as first seen': [undefined, () => 0],
  sorted: [true, numbersFirst],
  'sorted with ties': [byLength, byLength],
}

/** Depth first, with the keys of each level in order. */
function sortEntries(entries, compare, level = 0) {
  const pathOf = ([address]) => [address].flat()
  const deeper = entries.filter((entry) => pathOf(entry).length > level)
  return [
    ...entries.filter((entry) => pathOf(entry).length === level),
    ...[...new Set(deeper.map((entry) => pathOf(entry)[level]))].sort(compare).flatMap((key) =>
      sortEntries(
        deeper.filter((entry) => pathOf(entry)[level] === key),
        compare,
        level + 1,
      ),
    ),
  ]
}

export function createModel(viewName?, sourceName?, byName?, tableName?, sortName?) {
  const source = SOURCES[sourceName]()
  const table = TABLES[tableName]()
  const { depth } = BYS[byName]
  const { createView, createSlice, verb, options, value } = VIEWS[viewName]
  const [sortKeys, compare] = SORTS[sortName]

  /** A row looks up its owner, and on some branches a second one that the first leads to. */
  function joined(row, { owners }) {
    const level = table.levelOf(owners.get(spelled(row.id % OWNERS, row.n)))
    const next = level > 3 ? table.levelOf(owners.get((row.id + level) % OWNERS)) : 0
    return { ...row, g: level === 1 ? 'a' : next ? `k${next}` : row.g, n: row.n + (level % 2) }
  }
  const where = (row, { least, owners }) =>
    row.n >= least &&
    !(row.n === 4 && owners.has(row.tags.length > 0 ? (row.id * 7) % OWNERS : null))
  const by = Object.fromEntries(
    Object.entries<any>(byFor(byName, value)).map(([name, ask]) => [
      name,
      (row, inputs) => ask(joined(row, inputs)),
    ]),
  )

  const asked = []
  const view = createView({
    name: 'v',
    from: source.from,
    with: { least: (root) => root.least },
    join: { owners: table.join },
    where: (row, inputs) => (asked.push(row), where(row, inputs)),
    by,
    keys: (root) => root.listed,
    sortKeys,
    depth,
    onError(error) {
      throw error
    },
    ...options,
  })

  /** The inputs as plain code would make them. `log` gets each answer. */
  function inputsOf({ least, owners }, log = []) {
    const find = (id) => owners.find((owner) => String(owner.id) === String(id))
    const logged = (answer, token = answer) => (log.push(token), answer)
    const get = (id) =>
      typeof table.join === 'function'
        ? logged(find(id), find(id)?.version)
        : logged(find(id)?.level ?? 0)
    return { least, owners: { get, has: (id) => logged(find(id) !== undefined) } }
  }

  function lookupsOf(row, root) {
    const log = []
    const inputs = inputsOf(root, log)
    if (where(row, inputs)) joined(row, inputs)
    return JSON.stringify(log)
  }

  function expected(root) {
    const slice = createSlice({ name: 'v', depth, ...options })
    const { batch, ensure, setAll } = slice.actions
    const inputs = inputsOf(root)
    const rows = source.rowsOf(root).filter((row) => where(row, inputs))
    const state = slice.reducer(
      undefined,
      batch([
        ...(root.listed ?? []).map((address) => ensure(address)),
        slice.actions[verb](
          rows.map((row) => joined(row, inputs)),
          byFor(byName, value),
        ),
      ]),
    )
    if (!sortKeys) return readAll(slice, { v: state }, depth)
    const entries = sortEntries(slice.getSelectors().selectEntries(state), compare)
    return readAll(slice, { v: slice.reducer(undefined, setAll(entries)) }, depth)
  }

  let version = 0
  function next(root, { step, least = root.least, listed, owners: changes }) {
    let { owners } = root
    for (const [id, level] of changes) {
      owners = owners.filter((owner) => owner.id !== id)
      if (level) owners = [...owners, { id, level, version: version++ }]
    }
    return {
      ...root,
      ...(step.length > 0 && source.next(root, step)),
      least,
      listed: listed?.map((path) => (depth === 1 ? path[0] : path)) ?? root.listed,
      owners,
      table: changes.length > 0 ? table.write(root.table, owners, changes) : root.table,
    }
  }

  return {
    view,
    depth,
    asked,
    initial: { ...source.initial, least: -2, owners: [], table: table.write(undefined, [], []) },
    next,
    copy: (root) => ({ ...root, ...source.copy(root), table: root.table }),
    expected,
    lookupsOf,
  }
}
