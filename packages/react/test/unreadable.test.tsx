import { configureStore } from '@reduxjs/toolkit'
import { render, screen } from '@testing-library/react'
import { StrictMode, useEffect, useLayoutEffect } from 'react'
import { Provider, useDispatch, useSelector } from 'react-redux'
import { createGroupView, createTallySlice, createTallyView, skipToken } from 'redux-tally'
import * as hooks from 'redux-tally/react'
import { expect, test, vi } from 'vitest'
import { mountHooks } from './support.js'

const from = vi.fn((root) => root.user.todos)
const by = (todo: any) => todo.list
const counts: any = createTallyView({ name: 'counts', from, by })
const groups: any = createGroupView({ name: 'groups', from, by })
const votes: any = createTallySlice({ name: 'votes', selectState: (root: any) => root.user.votes })

const readsOf = (key) => ({
  tally: () => hooks.useTally(counts, key),
  slice: () => hooks.useTally(votes, key),
  group: () => hooks.useGroup(groups, key),
  range: () => hooks.useGroupRange(groups, key, 0, 5),
  keys: () => hooks.useKeys(counts, key),
  entries: () => hooks.useEntries(counts, key),
  total: () => hooks.useTotal(counts, key),
  top: () => hooks.useTop(counts, 3, key),
  rank: () => hooks.useRank(counts, key),
  ranking: () => hooks.useRanking(counts, 0, 3, key),
})

const storeWith = (user) =>
  configureStore({
    reducer: (root = { user }, { type }) => (type === 'logout' ? { user: null } : root),
  })

test.each([
  ['an effect', useEffect],
  ['a layout effect', useLayoutEffect],
])('when %s of an earlier sibling logs out, no hook throws', (_, useOnMount) => {
  function Logout() {
    const dispatch = useDispatch()
    useOnMount(() => void dispatch({ type: 'logout' }), [dispatch])
    return null
  }
  const Badge = ({ useRead }) => String(useRead())
  function Page() {
    if (!useSelector((root: any) => root.user)) return 'Signed out'
    return Object.entries(readsOf('home')).map(([name, useRead]) => (
      <Badge key={name} useRead={useRead} />
    ))
  }
  render(
    <StrictMode>
      <Provider store={storeWith({ todos: [{ list: 'home' }], votes: votes.getInitialState() })}>
        <Logout />
        <Page />
      </Provider>
    </StrictMode>,
  )
  expect(screen.queryByText('Signed out')).not.toBeNull()
})

test('a skipped read does not look at the state', () => {
  from.mockClear()
  const store = storeWith(null)
  const { results } = mountHooks(store, readsOf(skipToken))
  expect(results).toEqual({
    tally: 0,
    slice: 0,
    group: [],
    range: [],
    keys: [],
    entries: [],
    total: 0,
    top: [],
    rank: undefined,
    ranking: [],
  })
  const { selectHas, selectIncludes, selectKeysOf, selectPlain, selectSize } = groups.selectors
  const root = store.getState()
  expect(
    [selectHas, selectKeysOf, selectPlain, selectSize].map((select) => select(root, skipToken)),
  ).toEqual([false, [], [], 0])
  expect(selectIncludes(root, 'home', skipToken)).toBe(false)
  expect(from).not.toHaveBeenCalled()
})
