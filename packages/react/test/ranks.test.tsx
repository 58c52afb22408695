import { createContext } from 'react'
import { renderToString } from 'react-dom/server'
import { Provider } from 'react-redux'
import { createTallySlice, skipToken } from 'redux-tally'
import * as defaultHooks from 'redux-tally/react'
import { describe, expect, test } from 'vitest'
import { createStore, mountHooks } from './support.js'

const initial = { east: { ann: 30, bob: 20, cy: 10 }, west: { di: 5 } }
const scores = createTallySlice({ name: 'scores', depth: 2, initial })
const { increment, remove } = scores.actions
const custom = createContext(null)

describe.each([
  ['plainly', {}, defaultHooks],
  ['under StrictMode', { isStrict: true }, defaultHooks],
  ['with a custom context', { context: custom }, defaultHooks.createHooks(custom)],
])('%s', (_, options, { useRank, useRanking }) => {
  const mountAll = (store = createStore(scores)) =>
    mountHooks(
      store,
      {
        useAnn: () => useRank(scores, ['east', 'ann']),
        useBob: () => useRank(scores, ['east', 'bob']),
        useEve: () => useRank(scores, ['east', 'eve']),
        useWest: () => useRank(scores, 'west'),
        useSecond: () => useRanking(scores, 1, 2, 'east'),
      },
      options,
    )

  test.each([
    ['passes nobody', increment(['east', 'cy']), []],
    ['changes a total in the window', increment(['east', 'bob']), ['useSecond']],
    ['passes a sibling', increment(['east', 'cy'], 15), ['useBob', 'useSecond']],
    ['adds a key', increment(['east', 'eve']), ['useEve']],
    ['removes the leader', remove(['east', 'ann']), ['useAnn', 'useBob', 'useSecond']],
    ['lifts a whole branch', increment(['west', 'di'], 99), ['useWest']],
  ])('a write that %s renders only the hooks whose result changes', (_, action, expected) => {
    expect(mountAll().rendersOn(action)).toEqual(expected)
  })

  test('ranks follow a tie, and a jump back in time', () => {
    const store = createStore(scores)
    const root = store.getState()
    const { results, rendersOn } = mountAll(store)
    const first = { ...results }
    rendersOn(increment(['east', 'bob'], 10))
    expect([results.useBob, results.useSecond]).toEqual([{ rank: 1, index: 1 }, [['bob', 30]]])
    expect(rendersOn({ type: 'jump', root })).toEqual(['useBob', 'useSecond'])
    expect(results).toEqual(first)
  })
})

test('on a server each request has its own ranks, and a skipped key renders', () => {
  const { useRank, useRanking, useTotal } = defaultHooks
  const Page = () =>
    [useRank(scores, 'west').rank, useRanking(scores, 0, 1), useTotal(scores, skipToken)].join(' ')
  const stores = [createStore(scores), createStore(scores)]
  stores[1].dispatch(increment(['west', 'di'], 95))
  const pages = [...stores, stores[0]].map((store) =>
    renderToString(
      <Provider store={store}>
        <Page />
      </Provider>,
    ),
  )
  expect(pages).toEqual(['2 east,60 0', '1 west,100 0', '2 east,60 0'])
})
