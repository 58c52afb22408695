import { combineSlices, configureStore, createAsyncThunk } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import { createTallySlice } from 'redux-tally'
import { expect, test, vi } from 'vitest'

const PAGES = {
  good: [
    { region: 'OR', total: 2 },
    { region: 'OR', total: 3 },
  ],
  bad: [{ region: 'WA', total: 1 }, { region: 'WA' }],
}
const by = { key: (order) => order.region, value: (order) => order.total }

test.each(['RTK Query', 'createAsyncThunk'])(
  'results of %s are tallied, and a bad row does not fail the request',
  async (source) => {
    const api = createApi({
      baseQuery: fakeBaseQuery(),
      endpoints: (build) => ({
        orders: build.query<any[], string>({ queryFn: (page) => ({ data: PAGES[page] }) }),
      }),
    })
    const fetchOrders = createAsyncThunk('fetchOrders', async (page: string) => PAGES[page])
    const [load, loaded]: any =
      source === 'RTK Query'
        ? [api.endpoints.orders.initiate, api.endpoints.orders.matchFulfilled]
        : [fetchOrders, fetchOrders.fulfilled]
    const onError = vi.fn()
    const revenue = createTallySlice({
      name: 'revenue',
      onError,
      follow: (on, actions) =>
        on(loaded, (action: any) => actions.incrementMany(action.payload, by)),
    })
    const store = configureStore({
      reducer: combineSlices(api, revenue),
      middleware: (getDefault) => getDefault().concat(api.middleware),
    })

    expect(await store.dispatch(load('good')).unwrap()).toEqual(PAGES.good)
    expect(await store.dispatch(load('bad')).unwrap()).toEqual(PAGES.bad)
    expect(revenue.selectors.selectPlain(store.getState())).toEqual({ OR: 5 })
    expect(onError).toHaveBeenCalledOnce()
    expect(onError.mock.calls[0][0].message).toMatch('revenue/incrementMany: at index 1')
  },
)

test('with autoBatch a fast stream is counted at once, and announced once', async () => {
  const hits = createTallySlice({ name: 'hits', autoBatch: true })
  const store = configureStore({ reducer: combineSlices(hits) })
  const listener = vi.fn()
  store.subscribe(listener)
  for (let n = 0; n < 1000; n++) store.dispatch(hits.actions.increment(n % 10))
  expect([hits.selectors.selectTotal(store.getState()), listener.mock.calls.length]).toEqual([
    1000, 0,
  ])
  await vi.waitFor(() => expect(listener).toHaveBeenCalledOnce(), { timeout: 30_000 })
})
