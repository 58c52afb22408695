import { configureStore, createSlice } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery, skipToken } from '@reduxjs/toolkit/query/react'
import { act, render, waitFor } from '@testing-library/react'
import { Fragment, startTransition, StrictMode, Suspense, use, useState } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { Provider, useSelector } from 'react-redux'
import { createTallyView, createViewFamily } from 'redux-tally'
import * as hooks from 'redux-tally/react'
import { expect, test, vi } from 'vitest'
import { createStore, mountHooks, range } from './support.js'

const messages = createSlice({
  name: 'messages',
  initialState: [{ team: 0, channel: 'mentions' }],
  reducers: {
    mentioned: (state, { payload: team }) => void state.push({ team, channel: 'mentions' }),
  },
})
const { mentioned } = messages.actions

function setUp() {
  const make = vi.fn((team: unknown) =>
    createTallyView({
      name: 'unread',
      from: (root: any): any[] => root.messages,
      where: (message) => message.team === team,
      by: (message) => message.channel,
    }),
  )
  const unreadIn = createViewFamily(make)
  const rendered = vi.fn()
  function Badge({ team }) {
    rendered(team)
    return <b>{hooks.useTally(unreadIn(team), 'mentions')}</b>
  }
  let next = 0
  const overflow = () => range(1500, () => unreadIn(`other ${next++}`))
  const timesMade = (team) => make.mock.calls.filter(([each]) => each === team).length
  return { store: createStore(messages), make, unreadIn, rendered, Badge, overflow, timesMade }
}

test.each([
  ['as it is', Fragment],
  ['under StrictMode', StrictMode],
])('a list of 3,000 rows makes each view once, %s', (_, wrapper) => {
  const { store, make, rendered, Badge } = setUp()
  const list = () => (
    <Provider store={store}>
      {range(3000, (team) => (
        <Badge key={team} team={team} />
      ))}
    </Provider>
  )
  const { container, rerender } = render(list(), { wrapper })
  rerender(list())
  rendered.mockClear()
  act(() => void store.dispatch(mentioned(2)))
  expect(new Set(rendered.mock.calls.flat())).toEqual(new Set([2]))
  expect(container.textContent).toBe('101'.padEnd(3000, '0'))
  expect(make).toHaveBeenCalledTimes(3000)
})

test('a hook follows its prop, and holds only the view that it reads', () => {
  const { store, unreadIn, overflow, timesMade } = setUp()
  const { results, rerender, rendersOn, unmount } = mountHooks(
    store,
    { count: ({ team = 0 }) => hooks.useTotal(unreadIn(team)) },
    { isStrict: true },
  )
  expect(results.count).toBe(1)
  rerender({ team: 1 })
  expect(results.count).toBe(0)
  overflow()
  expect([rendersOn(mentioned(0)), rendersOn(mentioned(1))]).toEqual([[], ['count']])
  unreadIn(0)
  expect([0, 1].map(timesMade)).toEqual([2, 1])

  unmount()
  overflow()
  unreadIn(1)
  expect(timesMade(1)).toBe(2)
})

test('useSelector holds no view, and stays right when its view goes', () => {
  const { store, unreadIn, overflow, timesMade } = setUp()
  const { results, rendersOn } = mountHooks(store, {
    useCount: () => useSelector((root) => unreadIn(0).selectors.selectTotal(root)),
  })
  overflow()
  expect([rendersOn(mentioned(1)), rendersOn(mentioned(0))]).toEqual([[], ['useCount']])
  expect([results.useCount, timesMade(0)]).toEqual([2, 2])
})

test('while a transition waits, the view on screen stays and the next one is not held', async () => {
  const { store, Badge, overflow, timesMade } = setUp()
  let finish, show
  const loading = new Promise((resolve) => (finish = resolve))
  const Slow = ({ team }) => (team === 1 && use(loading), null)
  function Page({ onState }) {
    const [team, setTeam] = useState(0)
    onState(setTeam)
    return (
      <Suspense>
        <Badge team={team} />
        <Slow team={team} />
      </Suspense>
    )
  }
  const { container } = render(
    <Provider store={store}>
      <Page onState={(setTeam) => (show = setTeam)} />
    </Provider>,
    { wrapper: StrictMode },
  )
  await act(async () => startTransition(() => show(1)))
  overflow()
  await act(async () => [0, 1, 1, 1].forEach((team) => store.dispatch(mentioned(team))))
  expect(container.textContent).toBe('2')

  await act(async () => finish())
  overflow()
  expect(container.textContent).toBe('3')
  await act(async () => void store.dispatch(mentioned(1)))
  expect(container.textContent).toBe('4')
  expect([0, 1].map(timesMade)).toEqual([1, 2])
})

test('readers agree, and come to share a view, if it goes in the middle of a transition', async () => {
  const { store, Badge, overflow, timesMade } = setUp()
  const interrupt = vi.fn(() => null).mockImplementationOnce(() => (overflow(), null))
  const Interruption = () => interrupt()
  const page = () => (
    <Provider store={store}>
      <Badge team={0} />
      <Interruption />
      <Badge team={0} />
    </Provider>
  )
  const { container, rerender } = render(null, { wrapper: StrictMode })
  await act(async () => startTransition(() => rerender(page())))
  for (const text of ['22', '33']) {
    act(() => void store.dispatch(mentioned(0)))
    expect(container.textContent).toBe(text)
    overflow()
  }
  expect(timesMade(0)).toBe(2)
})

test('one family renders every request on a server, and hydrates each page', async () => {
  const { make, Badge } = setUp()
  const page = (store, serverState?) => (
    <Provider store={store} serverState={serverState}>
      <Badge team={0} />
      <Badge team={1} />
    </Provider>
  )
  const stores = [[0], [1, 1], []].map((teams) => {
    const store = createStore(messages)
    for (const team of teams) store.dispatch(mentioned(team))
    return store
  })
  const pages = ['<b>2</b><b>0</b>', '<b>1</b><b>2</b>', '<b>1</b><b>0</b>']
  expect([...stores, ...stores].map((store) => renderToString(page(store)))).toEqual([
    ...pages,
    ...pages,
  ])

  const [store] = stores
  const serverState = store.getState()
  store.dispatch(mentioned(1))
  const container = Object.assign(document.createElement('div'), { innerHTML: pages[0] })
  const onRecoverableError = vi.fn()
  const root = await act(async () =>
    hydrateRoot(container, page(store, serverState), { onRecoverableError }),
  )
  expect(container.textContent).toBe('21')
  expect(onRecoverableError).not.toHaveBeenCalled()
  expect(make).toHaveBeenCalledTimes(2)
  act(() => root.unmount())
})

test("a family takes what RTK Query's hook takes, written in place or skipped", async () => {
  const api = createApi({
    baseQuery: fakeBaseQuery(),
    endpoints: (build) => ({
      orders: build.query<number[], { region: string; page: number }>({
        queryFn: ({ page }) => ({ data: range(page * 10) }),
      }),
    }),
  })
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (getDefault) => getDefault().concat(api.middleware),
    // So that an edit renders at once, and can be counted.
    enhancers: (getDefault) => getDefault({ autoBatch: false }),
  })
  const make = vi.fn((query) => {
    const selectOrders = api.endpoints.orders.select(query)
    return createTallyView({
      name: 'orders',
      from: (root: any) => selectOrders(root).data,
      by: (order) => order % 2,
    })
  })
  const ordersOf = createViewFamily(make)
  const { results, rerender, rendersOn } = mountHooks(
    store,
    {
      query: ({ page }) => api.useOrdersQuery(page ? { region: 'OR', page } : skipToken),
      total: ({ page }) => hooks.useTotal(ordersOf(page ? { page, region: 'OR' } : skipToken)),
    },
    { isStrict: true },
  )
  expect(results.total).toBe(0)
  for (const page of [1, 2, 1, 0]) {
    rerender({ page })
    await waitFor(() => expect(results.total).toBe(page * 10))
  }
  rerender({ page: 2 })
  const edit = (page) =>
    api.util.updateQueryData('orders', { region: 'OR', page }, (orders) => void orders.pop())
  expect(rendersOn(edit(1))).not.toContain('total')
  expect(rendersOn(edit(2))).toContain('total')
  expect(results.total).toBe(19)
  expect(make).toHaveBeenCalledTimes(3)
})
