// Random histories of rows, and each kind of source that can hold them.

import { createEntityAdapter } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { createAccumulatorSlice, createGroupSlice, createGroupView, record } from 'redux-tally'
import { range, viaJson } from './harness.js'

export const key = fc.oneof(
  fc.constantFrom('a', 'a', 7, '7', '__proto__'),
  fc.constantFrom(...range(90, (n) => `k${n}`)),
)
const fields = fc.record(
  { g: key, n: fc.integer({ min: -2, max: 5 }), tags: fc.array(key, { maxLength: 3 }) },
  { noNullPrototype: true },
)
const some = (arbitrary, maxLength) => fc.array(arbitrary, { minLength: 1, maxLength, size: 'max' })
const edit = (verb, details) => fc.record({ verb: fc.constant(verb), at: fc.nat(500), details })
const single = fc.oneof(
  edit('insert', some(fields, 3)),
  edit('change', fields),
  edit('delete', fc.integer({ min: 1, max: 4 })),
  edit('move', fc.nat(500)),
)
const step = fc.oneof(
  { weight: 12, arbitrary: some(single, 3) },
  { weight: 2, arbitrary: edit('insert', some(fields, 150)).map((each) => [each]) },
  ...['sort', 'filter', 'refetch'].map((verb) => edit(verb, fc.nat(3)).map((each) => [each])),
  edit('delete', fc.nat(300)).map((each) => [each]),
)

/** Steps on two stores, mostly the first. A `jump` goes back to an earlier state instead. */
export const histories = fc
  .tuple(
    some(fields, 120),
    fc.array(
      fc.record({
        store: fc.constantFrom(0, 0, 0, 0, 0, 1),
        step,
        jump: fc.oneof({ weight: 7, arbitrary: fc.constant(undefined) }, fc.nat(99)),
        isRead: fc.constantFrom(true, true, true, false),
      }),
      { minLength: 16, maxLength: 16 },
    ),
  )
  .map(([details, steps]) => [
    { store: 0, step: [{ verb: 'insert', at: 0, details }], jump: undefined, isRead: true },
    ...steps,
  ])

function applyEdit(rows, { verb, at: place, details }) {
  const at = place % (rows.length + 1)
  const nextId = Math.max(0, ...rows.map((row) => row.id)) + 1
  switch (verb) {
    case 'insert':
      return rows.toSpliced(at, 0, ...details.map((each, n) => ({ id: nextId + n, ...each })))
    case 'change':
      return rows.map((row, index) => (index === at ? { ...row, ...details } : row))
    case 'delete':
      return rows.toSpliced(at, details)
    case 'move':
      return rows
        .toSpliced(at, 1)
        .toSpliced(details % (rows.length + 1), 0, ...rows.slice(at, at + 1))
    case 'sort':
      return details ? rows.toSorted((a, b) => (a.n % 3) - (b.n % 3)) : rows.toReversed()
    case 'filter':
      return rows.filter((row) => row.id % 7 > details)
    default:
      return viaJson(rows)
  }
}

const applyStep = (rows, edits) => edits.reduce(applyEdit, rows)

/** A source that is made anew from the rows at each step, as a reducer without Immer would. */
function collection(toSource, toRows = undefined) {
  const toRoot = (rows) => ({ rows, source: toSource(rows) })
  return () => ({
    initial: toRoot([]),
    from: (root) => root.source,
    next: (root, edits) => toRoot(applyStep(root.rows, edits)),
    copy: (root) => toRoot(root.rows),
    rowsOf: (root) => (toRows ? toRows(root.source) : root.rows),
  })
}

/** A slice that gets the fewest actions for each step, so that its states share most nodes. */
function inSlice(createSlice, toActions, toRows = (value) => [value]) {
  return () => {
    const slice = createSlice()
    const rowsOf = (root) =>
      slice.selectors.selectEntries(root).flatMap(([, value]) => toRows(value))
    return {
      initial: { s: slice.getInitialState(), rows: [] },
      from: slice,
      next(root, edits) {
        const rows = applyStep(root.rows, edits)
        const [before, after] = [new Set(root.rows), new Set(rows)]
        // A row that has another row before it than it had counts as moved.
        const isKept = (row, at) =>
          before.has(row) &&
          (edits[0].verb !== 'move' || root.rows[root.rows.indexOf(row) - 1] === rows[at - 1])
        const come = rows.filter((row, at) => !isKept(row, at))
        const gone = root.rows.filter((row) => !after.has(row) || come.includes(row))
        return {
          rows,
          s: slice.reducer(root.s, slice.actions.batch(toActions(slice.actions, gone, come))),
        }
      },
      copy: viaJson,
      rowsOf,
    }
  }
}

const records = (depth, toKey) =>
  inSlice(
    () => createAccumulatorSlice({ name: 's', depth, accumulator: record() }),
    ({ set, remove }, gone, come) => {
      const isEdited = (row) => come.some((each) => each !== row && each.id === row.id)
      return [
        ...gone.filter((row) => !isEdited(row)).map((row) => remove(toKey(row))),
        ...come.map((row) => set(toKey(row), row)),
      ]
    },
  )

const adapter = createEntityAdapter<any>()
const asArray = collection((rows) => (rows.length > 0 ? rows.slice() : undefined))

export const SOURCES: Record<string, () => any> = {
  'an array': asArray,
  'an array with repeats': collection(
    (rows) => [...rows, ...rows.filter((row) => row.n === 0)],
    (rows) => rows,
  ),
  'an entity state': collection((rows) => ({
    ...adapter.getInitialState(),
    ids: rows.map((row) => row.id),
    entities: Object.fromEntries(rows.map((row) => [row.id, row])),
  })),
  'an object': collection(
    (rows) => Object.fromEntries(rows.map((row) => [row.id % 2 ? row.id : `r${row.id}`, row])),
    Object.values,
  ),
  'a Map': collection((rows) => new Map(rows.map((row) => [row.id, row]))),
  'a record() slice': records(1, (row) => (row.n > 2 ? String(row.id) : row.id)),
  'a deep record() slice': records(2, (row) => [row.id % 40, row.id]),
  'a record() slice of any depth': records('any', (row) => [...String(row.id)]),
  'a group slice': inSlice(
    () => createGroupSlice({ name: 's', selectId: (row: any) => row.id }),
    ({ insert, discard }, gone, come) => [
      ...gone.map((row) => discard(row.id % 3 ? 'most' : row.g, row.id)),
      ...come.map((row) => insert(row.id % 3 ? 'most' : row.g, row.n, row)),
    ],
    (items) => items,
  ),
  'a group view'() {
    const source = asArray()
    const inner = createGroupView({ name: 'inner', from: source.from, by: (row: any) => row.g })
    const rowsOf = (root) => {
      const slice = createGroupSlice({ name: 's' })
      const state = slice.reducer(
        undefined,
        slice.actions.appendMany(root.rows, (row: any) => row.g),
      )
      return slice
        .getSelectors()
        .selectEntries(state)
        .flatMap(([, items]) => items)
    }
    return { ...source, from: inner, rowsOf }
  },
}
