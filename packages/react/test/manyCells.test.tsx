import { createGroupSlice, createTallySlice } from 'redux-tally'
import { useAccumulator } from 'redux-tally/react'
import { expect, test, vi } from 'vitest'
import { createStore, mountHooks, range } from './support.js'

test.each([
  ['counts', createTallySlice({ name: 's' }), (n) => `k${n}`, 'increment', (n) => n],
  [
    'paths',
    createTallySlice({ name: 's', depth: 2 }),
    (n) => [n % 100, `k${n}`],
    'increment',
    (n) => n,
  ],
  ['groups', createGroupSlice({ name: 's' }), (n) => n, 'append', (n) => [{ n }]],
])(
  'among 10,000 mounted %s, exactly the changed cells are read and rendered',
  (_, slice: any, keyOf, verb, valueOf) => {
    const store = createStore(slice)
    store.dispatch(slice.actions.setAll(range(5000, (n) => [keyOf(n), valueOf(n + 1)])))
    const cells = range(10_000, (n) => [
      n,
      function useCell() {
        return useAccumulator(slice, keyOf(n))
      },
    ])
    const { results, rendersOn } = mountHooks(store, Object.fromEntries(cells))
    const selectValue = vi.spyOn(slice.selectors, 'selectValue')
    const keysRead = () => new Set(selectValue.mock.calls.map(([, key]) => String(key)))
    const start = store.getState()

    expect(rendersOn(slice.actions[verb](keyOf(7), 1))).toEqual(['7'])
    expect(keysRead()).toEqual(new Set([String(keyOf(7))]))

    expect(rendersOn(slice.actions[verb](keyOf(9000), 1))).toEqual(['9000'])
    const saved = JSON.stringify(store.getState())
    expect(rendersOn({ type: 'jump', root: start })).toEqual(['7', '9000'])
    expect(rendersOn({ type: 'jump', root: JSON.parse(saved) })).toEqual(['7', '9000'])
    expect(keysRead().size).toBe(2)
    expect(Object.values(results)).toEqual(
      range(10_000, (n) => slice.selectors.selectValue(store.getState(), keyOf(n))),
    )

    expect(rendersOn(slice.actions.clear())).toEqual([...range(5000, String), '9000'])
  },
)
