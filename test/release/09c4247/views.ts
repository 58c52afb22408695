// Seeded edits under every kind of view and of source. A run is judged by what the view reads and
// which rows it reports, never by how often it calls `by` or `where`.

import { createRandom, range } from '../support.js'
import {
  digestOf,
  folding,
  group,
  mills,
  pick,
  randomKey,
  readAll,
  runsOf,
  selectId,
  sortComparer,
  tally,
} from './steps.js'

const hashing = { initial: (key) => String(key).length, add: (held, n) => (held * 3 + n) % 97 }
const fields = (random) => ({ [pick(random, ['a', 'b', 'c'])]: random(9) })

const KINDS = {
  tally: tally({}),
  'tally with decimals': tally({ decimals: 2 }, mills),
  'tally with default': tally({ default: (key) => String(key).length }),
  group: group({}),
  'group with limit and default': group({ limit: 4, default: ['first'] }),
  'unique group': group({ unique: true, selectId }),
  'sorted group': group({ selectId, sortComparer }),
  'sorted unique group with limit': group({ unique: true, selectId, sortComparer, limit: 4 }),
  stats: folding((core) => core.stats()),
  max: folding((core) => core.max()),
  record: folding((core) => core.record(), fields),
  custom: folding(() => hashing),
}

const byId = (rows) => rows.map((row) => [row.id, row])
const selected = (toSource) => () => ({
  from: (root) => root.rows,
  write: (_, rows) => toSource(rows),
})

/** Each gives `from`, and `write`, which makes `root.rows` hold the rows. */
const SOURCES = {
  'an array': selected((rows) => rows),
  'an entity state': selected((rows) => ({
    ids: rows.map(selectId),
    entities: Object.fromEntries(byId(rows)),
  })),
  'an object': selected((rows) => Object.fromEntries(byId(rows))),
  'a Map': selected((rows) => new Map(byId(rows))),
  'a group slice'(core) {
    const from = core.createGroupSlice({ name: 'rows' })
    const { batch, set } = from.actions
    const third = (rows, part) => rows.filter(({ id }) => id % 3 === part)
    const write = (state, rows) =>
      from.reducer(state, batch(range(3).map((part) => set(part, third(rows, part)))))
    return { from, write }
  },
  'a view'(core) {
    const from = core.createGroupView({
      name: 'inner',
      from: (root) => root.rows,
      by: ({ id }) => id % 3,
    })
    return { from, write: (_, rows) => rows }
  },
}

export const VIEW_RUNS = runsOf(KINDS, () => [1, 2, 'any']).map((run, index) => {
  // The shift lets each source meet each depth.
  const source = Object.keys(SOURCES)[(index + Math.floor(index / 6)) % 6]
  return { ...run, name: `${run.name}, over ${source}`, source }
})

export function playView(core, { name, kind, depth, source }) {
  const random = createRandom(name)
  const { from, write } = SOURCES[source](core)
  const options = kind.options(core)
  const reported = new Set()
  const view = core[`create${kind.sort}View`]({
    name: 'v',
    from,
    depth,
    where: (row) => row.isShown,
    by: {
      ...(random(2) ? { key: (row) => row.keys[0] } : { keys: (row) => row.keys }),
      value: (row) => row.input,
    },
    onError: (error, row) => reported.add(`${row.id} ${error.code}`),
    ...options,
  })

  let rows = []
  let nextId = 0
  let width = 5
  const createRow = (id = nextId++) => ({
    id,
    isShown: random(6) > 0,
    keys: random(25) ? range(1 + random(2)).map(() => randomKey(random, depth, width)) : [null],
    input: kind.input(random),
  })
  const somewhere = () => random(rows.length)
  const change = (edit) => {
    if (rows.length === 0) return
    const index = somewhere()
    rows[index] = { ...rows[index], ...edit(createRow(rows[index].id)) }
  }
  const EDITS = [
    () => rows.push(createRow()),
    () => rows.splice(somewhere(), 0, createRow(), createRow()),
    () => rows.splice(somewhere(), 1),
    () => rows.splice(somewhere(), 0, ...rows.splice(somewhere(), 1)),
    () => change(({ input }) => ({ input })),
    () => change(({ keys }) => ({ keys })),
    () => change(({ isShown }) => ({ isShown: !isShown })),
    () => change((row) => row),
  ]
  const edits = (count) => range(count).map(() => () => pick(random, EDITS)())
  const grow = () => {
    width = 60
    rows.push(...range(90).map(() => createRow()))
  }
  const stages = {
    small: [() => {}, ...edits(30)],
    large: [grow, ...edits(20)],
    refetched: [
      () => (rows = structuredClone(rows)),
      ...edits(3),
      () => rows.reverse(),
      ...edits(3),
    ],
    emptied: [() => rows.splice(5), ...edits(3), () => rows.splice(0), ...edits(3)],
  }

  let root: any = {}
  function step(edit) {
    rows = [...rows]
    edit()
    root = { rows: write(root.rows, rows) }
    const key = randomKey(random, depth, 5)
    const id = (options.selectId ?? ((item) => item))(
      pick(random, rows)?.input ?? kind.input(random),
    )
    return [
      readAll(view.selectors, root, { sort: kind.sort, depth, key, id }),
      [...reported].sort(),
    ]
  }
  return Object.fromEntries(
    Object.entries(stages).map(([stage, steps]) => [stage, digestOf(steps.map(step))]),
  )
}
