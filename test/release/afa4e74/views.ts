// Seeded edits under views that have `with`, `join`, `keys`, `sortKeys` and `by.entries`. A run is
// judged by what the view reads and which rows it reports, never by how often it asks a row.

import {
  digestOf,
  folding,
  group,
  keyAt,
  pick,
  readAll,
  runsOf,
  selectId,
  sortComparer,
  tally,
} from '../09c4247/steps.js'
import { createRandom, range } from '../support.js'

const KINDS = {
  tally: tally({}),
  'tally with decimals and default': tally({ decimals: 2, default: 1 }),
  group: group({}),
  'sorted unique group with limit': group({ unique: true, selectId, sortComparer, limit: 4 }),
  stats: folding((core) => core.stats()),
  max: folding((core) => core.max()),
}

const byId = (owners) => owners.map((owner) => [owner.id, owner])
const selected = (toTable) => () => ({
  table: (root) => root.owners,
  write: (_, owners) => toTable(owners),
})
const inSlice = (slice) => ({
  table: slice,
  write: (state, owners) => slice.reducer(state, slice.actions.setAll(byId(owners))),
})

/** Each gives a `table` to join, and `write`, which makes `root.owners` hold the owners. */
const TABLES = {
  'an array': selected((owners) => owners),
  'an entity state': selected((owners) => ({
    ids: owners.map(selectId),
    entities: Object.fromEntries(byId(owners)),
  })),
  'an object': selected((owners) => Object.fromEntries(byId(owners))),
  'a Map': selected((owners) => new Map(byId(owners))),
  'a Set': selected((owners) => new Set(owners)),
  'a slice': (core) =>
    inSlice(core.createAccumulatorSlice({ name: 'owners', accumulator: core.record() })),
  'a view': (core) => ({
    table: core.createAccumulatorView({
      name: 'inner',
      from: (root) => root.owners,
      accumulator: core.record(),
      by: selectId,
    }),
    write: (_, owners) => owners,
  }),
}

const ORDERS = {
  'in order of rows': {},
  'with listed keys': { keys: (root) => root.listed },
  'with sorted keys': { sortKeys: true },
  'with listed keys and a comparer': {
    keys: (root) => root.listed,
    sortKeys: (a, b) => (String(a) < String(b) ? 1 : -1),
  },
}

const nameAt = (choices, index) => Object.keys(choices)[index % Object.keys(choices).length]

export const VIEW_RUNS = runsOf(KINDS, () => [1, 2, 'any']).map((run, index) => {
  const [table, order] = [nameAt(TABLES, index), nameAt(ORDERS, index)]
  return { ...run, name: `${run.name}, joining ${table}, ${order}`, table, order }
})

const OWNERS = 8

export function playView({ core }, run) {
  const { name, kind, depth } = run
  const random = createRandom(name)
  const { table, write } = TABLES[run.table](core)
  const at = (team, tag) => (depth === 1 ? team : [team, tag])
  const teamOf = (row, { owners }) => owners.get(row.owner)?.team ?? 'none'
  const key = (row, inputs) => (row.isBad ? null : at(teamOf(row, inputs), row.tag))
  const entries = (row, inputs) => [
    [key(row, inputs), row.input],
    [at(inputs.owners.has(row.tag) ? 'a' : 'none', row.tag), row.other],
  ]
  const reported = new Set()
  const view = core[`create${kind.sort}View`]({
    name: 'v',
    from: (root) => root.rows,
    depth,
    with: { least: (root) => root.least },
    join: { owners: table, muted: (root) => root.muted },
    where: (row, { least, muted }) => row.level >= least && !muted.has(row.owner),
    by: random(2) ? { entries } : { key, value: (row) => row.input },
    onError: (error, row) => reported.add(`${row.id} ${error.code}`),
    ...ORDERS[run.order],
    ...kind.options(core),
  })

  let nextId = 0
  // Without the key '1', which is 1 spelled otherwise, so that a comparer's order is total.
  const team = () => keyAt(pick(random, [0, 1, 2, 4, 5, 9, 11]))
  const createRow = () => ({
    id: nextId++,
    owner: random(12) ? random(OWNERS) : null,
    tag: random(3),
    level: random(6),
    isBad: random(25) === 0,
    input: kind.input(random),
    other: kind.input(random),
  })
  let owners = range(OWNERS - 2).map((id) => ({ id, team: team() }))
  let root: any = { rows: [], least: 0, muted: {}, owners: write(undefined, owners) }

  function spliceRows(count, rows) {
    const next = [...root.rows]
    next.splice(random(next.length), count, ...rows)
    return { rows: next }
  }
  function replaceOwner(create) {
    const id = random(OWNERS)
    owners = [...owners.filter((owner) => owner.id !== id), ...create(id)]
    return { owners: write(root.owners, owners) }
  }
  const EDITS = [
    () => spliceRows(0, [createRow(), createRow()]),
    () => spliceRows(1, [createRow()]),
    () => spliceRows(1, []),
    () => replaceOwner((id) => [{ id, team: team() }]),
    () => replaceOwner((id) => [{ id, team: team() }]),
    () => replaceOwner(() => []),
    () => ({ least: random(3) }),
    () => ({ muted: { [random(OWNERS)]: true } }),
    () => ({ listed: range(random(4)).map(() => at(team(), random(3))) }),
  ]
  const edits = (count) => range(count).map(() => () => pick(random, EDITS)())
  const stages = {
    small: [() => spliceRows(0, range(6).map(createRow)), ...edits(24)],
    large: [() => spliceRows(0, range(60).map(createRow)), ...edits(16)],
    refetched: [() => ({ rows: structuredClone(root.rows) }), ...edits(5)],
  }

  function step(edit) {
    root = { ...root, ...edit() }
    const around = { sort: kind.sort, depth, key: at(team(), random(3)), id: random(60) }
    return [readAll(view.selectors, root, around), [...reported].sort()]
  }
  return Object.fromEntries(
    Object.entries(stages).map(([stage, steps]) => [stage, digestOf(steps.map(step))]),
  )
}
