// Reads inside a reducer, on values that are no drafts themselves but hold some.

import { createNextState } from '@reduxjs/toolkit'
import { createGroupView, createTallySlice, createTallyView } from 'redux-tally'
import { createTallySlice as createLiteTally } from 'redux-tally/lite'
import { describe, expect, test } from 'vitest'
import { viaJson } from '../support/harness.js'

const row = (id) => ({ id, list: 'home', tags: [`tag${id}`] })
const initial = () => ({ rows: [row(1), row(2)] })

const HOLDERS: Record<string, (rows: any[]) => any> = {
  'after a new row': (rows) => [row(0), ...rows],
  'between new rows': (rows) => [row(0), ...rows, row(3)],
  'in the fields of new rows': (rows) => rows.map((each) => ({ ...each })),
  'deep in a new row': (rows) => [{ ...row(0), parts: [{ of: rows[0] }] }],
  'in an object': (rows) => ({ 0: row(0), 1: rows[0], 3: row(3) }),
  'in an entity state': (rows) => ({
    ids: [0, 1, 3],
    entities: { 0: row(0), 1: rows[0], 3: row(3) },
  }),
  'in a Map': (rows) => new Map([row(0), rows[0], row(3)].map((each) => [each.id, each])),
  'in a Set': (rows) => new Set([row(0), ...rows, row(3)]),
  'in a frozen array': (rows) => Object.freeze([row(0), ...rows, row(3)]),
}

const from = (root: any): any[] => root.rows
const ids = () => [0, 1]
const READERS: Record<string, any> = {
  from: { from, by: (each) => each.list },
  join: {
    from: ids,
    join: { rows: from },
    by: { key: () => 'home', value: (id, { rows }) => rows.get(id) ?? null },
  },
  with: {
    from: ids,
    with: { rows: from },
    by: { key: () => 'home', value: (_, { rows }) => (rows.values ? [...rows.values()] : rows) },
  },
}

describe.each(Object.keys(READERS))('drafts that %s finds', (reader) => {
  const createSelect = (): any =>
    createGroupView({ name: 'v', ...READERS[reader] }).selectors.selectPlain

  test.each(Object.keys(HOLDERS))('%s are read as they were, and none is kept', (holder) => {
    const hold = HOLDERS[holder]
    const select = createSelect()
    let inside
    createNextState(initial(), (draft) => {
      inside = select({ rows: hold(draft.rows) })
      draft.rows[0].tags.push('later')
    })
    const expected = createSelect()({ rows: hold(initial().rows) })
    expect(viaJson(inside)).toEqual(expected)
    expect(select({ rows: hold(initial().rows) })).toEqual(expected)
  })

  test.each(Object.keys(HOLDERS).slice(0, 6))('%s may be changed and then stored', (holder) => {
    const select = createSelect()
    const next = createNextState(initial(), (draft) => {
      const rows = HOLDERS[holder](draft.rows)
      select({ rows })
      draft.rows[0].tags.push('later')
      draft.rows = rows
    })
    expect(select(next)).toEqual(createSelect()(viaJson(next)))
  })
})

test('a root that holds drafts is read anew after each change', () => {
  const { selectKeys } = createTallyView({
    name: 'v',
    from: (root: any) => from(root).filter(Boolean),
    by: (each) => each.list,
  }).selectors
  createNextState(initial(), (draft) => {
    const root = { rows: [row(0), ...draft.rows] }
    expect([selectKeys(root), selectKeys(root)]).toEqual([['home'], ['home']])
    draft.rows[1].list = 'shop'
    expect(selectKeys(root)).toEqual(['home', 'shop'])
  })
})

test('rows with cycles and shared parts keep their identity in a reducer', () => {
  let shared: any = {}
  for (let level = 0; level < 60; level++) shared = { left: shared, right: shared }
  const cyclic: any = { list: 'own', shared }
  cyclic.self = cyclic
  const { selectValue } = createGroupView({ name: 'v', ...READERS.from }).selectors as any
  createNextState(initial(), (draft) => {
    expect(selectValue({ rows: [cyclic, ...draft.rows] }, 'own')[0] === cyclic).toBe(true)
  })
})

test.each([createTallySlice, createLiteTally])(
  'a slice (%#) may be a draft deep in the root',
  (create: any) => {
    const votes = create({
      name: 'votes',
      selectState: (root) => root.app.votes,
      initial: { a: 2 },
    })
    const { selectPlain } = createTallyView({
      name: 'v',
      from: votes,
      by: (count: any) => count,
    } as any).selectors as any
    const state = { votes: votes.getInitialState() }
    let inside
    createNextState(state, (draft) => void (inside = selectPlain({ app: { votes: draft.votes } })))
    expect([inside, selectPlain({ app: state })]).toEqual([{ 2: 1 }, { 2: 1 }])
  },
)
