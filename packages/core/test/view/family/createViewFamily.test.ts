import { configureStore } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery, skipToken } from '@reduxjs/toolkit/query'
import { createTallySlice, createTallyView, createViewFamily } from 'redux-tally'
import { expect, test, vi } from 'vitest'
import { refusal } from '../../support/harness.js'

const messages = [
  { team: 'red', channel: 'news' },
  { team: 'red', channel: 'news' },
  { team: 'blue', channel: 'chat' },
]
const unread = (team: string) =>
  createTallyView({
    name: 'unread',
    from: (rows: typeof messages) => rows,
    where: (message) => message.team === team,
    by: (message) => message.channel,
  })

test('each argument has a view of its own, which is made on the first call', () => {
  const make = vi.fn(unread)
  const unreadIn = createViewFamily(make)
  expect(make).not.toHaveBeenCalled()
  expect(
    ['red', 'blue', 'red'].map((team) => unreadIn(team).selectors.selectPlain(messages)),
  ).toEqual([{ news: 2 }, { chat: 1 }, { news: 2 }])
  expect(make.mock.calls).toEqual([['red'], ['blue']])
  expect(createViewFamily(make)('red')).not.toBe(unreadIn('red'))
})

test('make must be a function', () => {
  const message = 'createViewFamily: make must be a function, got an object'
  refusal(() => createViewFamily(unread('red') as any), 'INVALID_OPTION', message)
})

test.each([
  ['nothing', undefined],
  ['null', null],
  ['a slice', createTallySlice({ name: 'votes' })],
  ['several views', { red: unread('red') }],
  ['a promise', Promise.resolve(unread('red'))],
  ['a family', createViewFamily(unread)],
])('a make that returns %s is refused', (_, result) => {
  const family = createViewFamily(() => result as any)
  refusal(family, 'INVALID_OPTION', /^createViewFamily: make must return one view/)
})

test('an error from make reaches the caller as it is, and the next call tries again', () => {
  const error = new Error('not yet')
  const unreadIn = createViewFamily(
    vi.fn(unread).mockImplementationOnce(() => {
      throw error
    }),
  )
  expect(() => unreadIn('red')).toThrow(error)
  expect(unreadIn('red').selectors.selectTotal(messages)).toBe(2)

  const broken = createViewFamily(() => createTallyView({ name: 'v' } as any))
  refusal(broken, 'INVALID_OPTION', /^createTallyView: /)
})

test("a family's view may read another family's, or its own family's", () => {
  const unreadIn = createViewFamily(unread)
  const doubled = createViewFamily((team: string, times: number) =>
    createTallyView({
      name: 'doubled',
      from: times > 1 ? doubled(team, times - 1) : unreadIn(team),
      by: { key: (_, channel) => channel, value: (count) => count * 2 },
    }),
  )
  expect(doubled('red', 3).selectors.selectPlain(messages)).toEqual({ news: 16 })
  expect(doubled('red', 2).selectors.selectPlain(messages.slice(1))).toEqual({ news: 4 })
})

test('stores that are read in turn each get their own result, and keep it', () => {
  const unreadIn = createViewFamily(unread)
  const roots = [messages, messages.slice(1), []]
  const readAll = () => roots.map((root) => unreadIn('red').selectors.selectPlain(root))
  const first = readAll()
  expect(first).toEqual([{ news: 2 }, { news: 1 }, {}])
  readAll().forEach((result, at) => expect(result).toBe(first[at]))
})

test("a family finds RTK Query's entry by the query's arguments, in each store", async () => {
  const api = createApi({
    baseQuery: fakeBaseQuery(),
    endpoints: (build) => ({
      orders: build.query<string[], { region: string; since?: Date; page?: number }>({
        queryFn: ({ region }, { extra }) => ({ data: [`${extra} ${region}`] }),
      }),
    }),
  })
  const ordersOf = createViewFamily((query: Parameters<typeof api.endpoints.orders.select>[0]) => {
    const selectOrders = api.endpoints.orders.select(query)
    return createTallyView({
      name: 'orders',
      from: (root: any) => selectOrders(root).data,
      by: (order) => order,
    })
  })
  async function serve(user) {
    const store = configureStore({
      reducer: { api: api.reducer },
      middleware: (getDefault) =>
        getDefault({ thunk: { extraArgument: user }, serializableCheck: false }).concat(
          api.middleware,
        ),
    })
    await store.dispatch(api.endpoints.orders.initiate({ region: 'OR', since: new Date(5) }))
    const loaded = { since: new Date(5), page: undefined, region: 'OR' }
    return [loaded, { region: 'WA' }, skipToken].flatMap((query) =>
      ordersOf(query).selectors.selectKeys(store.getState()),
    )
  }
  expect(await Promise.all(['ann', 'bo'].map(serve))).toEqual([['ann OR'], ['bo OR']])
})
