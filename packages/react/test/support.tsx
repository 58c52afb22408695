import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { act, cleanup, render } from '@testing-library/react'
import { Profiler, StrictMode } from 'react'
import { Provider } from 'react-redux'
import { afterEach, beforeEach, expect, vi } from 'vitest'

Object.assign(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })

// Any warning from React or react-redux fails the test that caused it.
const logs = []
beforeEach(() => {
  for (const level of ['warn', 'error'] as const) {
    vi.spyOn(console, level).mockImplementation((...args) => logs.push(args))
  }
})
afterEach(() => {
  cleanup()
  vi.restoreAllMocks()
  expect(logs.splice(0)).toEqual([])
})

export const range = (length, make = (index) => index) =>
  Array.from({ length }, (_, index) => make(index))

/** A store whose root state the action `jump` replaces, as time travel and rehydration do. */
export function createStore(...slices) {
  const reducer: any = combineSlices(...slices)
  return configureStore({
    reducer: (state, action: any) =>
      action.type === 'jump' ? action.root : reducer(state, action),
    middleware: (getDefault) => getDefault({ immutableCheck: false, serializableCheck: false }),
  })
}

/** Mounts one component for each hook. `rendersOn` tells which of them an action renders. */
export function mountHooks(
  store,
  hooks: Record<string, (props) => unknown>,
  { isStrict = false, context = undefined } = {},
) {
  const results: any = {}
  const rendered = new Set()
  const report = (name, result) => (results[name] = result)

  function Probe({ name, useHook, props }) {
    report(name, useHook(props))
    return null
  }
  function App(props) {
    const probes = Object.entries(hooks).map(([name, useHook]) => (
      <Profiler key={name} id={name} onRender={() => rendered.add(name)}>
        <Probe name={name} useHook={useHook} props={props} />
      </Profiler>
    ))
    return (
      <Provider store={store} context={context}>
        {probes}
      </Provider>
    )
  }

  const view = render(<App />, { wrapper: isStrict ? StrictMode : undefined })
  return {
    results,
    unmount: view.unmount,
    rerender: (props = {}) => view.rerender(<App {...props} />),
    rendersOn(...actions) {
      rendered.clear()
      for (const action of actions) act(() => void store.dispatch(action))
      return [...rendered]
    },
  }
}
