import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { TallyError } from 'redux-tally'
import { expect } from 'vitest'

export const AWKWARD_KEYS = [
  ...['__proto__', '~__proto__', '~~__proto__', '$jsan', '~$jsan', '$value', '$$value'],
  ...['constructor', 'prototype', 'toString', 'valueOf', 'hasOwnProperty', 'toJSON', 'length'],
  ...[
    '_persist',
    '@@redux-tally',
    '',
    ' ',
    'a.b',
    '01',
    '1e3',
    '-0',
    'NaN',
    'é',
    'e\u0301',
    '\ud800',
  ],
]

export const range = (length, make = (index) => index) =>
  Array.from({ length }, (_, index) => make(index))
export const viaJson = (value) => JSON.parse(JSON.stringify(value))
export const isPaged = (state) => state['@@data'].length === 4

/** A store with one slice. `write` dispatches its actions, and `read` runs its selectors. */
export function mount(slice, preloaded?) {
  const store = configureStore({
    reducer: combineSlices(slice),
    ...(preloaded !== undefined && { preloadedState: { [slice.reducerPath]: preloaded } }),
    middleware: (getDefault) => getDefault({ immutableCheck: false, serializableCheck: false }),
  })
  const bind = (functions, call): any =>
    Object.fromEntries(
      Object.entries(functions).map(([name, fn]) => [name, (...args) => call(fn, args)]),
    )
  return {
    slice,
    store,
    write: bind(slice.actions, (create, args) => store.dispatch(create(...args))),
    read: bind(slice.selectors, (select, args) => select(store.getState(), ...args)),
    state: (): any => store.getState()[slice.reducerPath],
  }
}

/** Asserts a refusal, and gives the error. */
export function refusal(run, code, message: string | RegExp = '') {
  let error
  try {
    run()
  } catch (thrown) {
    error = thrown
  }
  expect(error).toBeInstanceOf(TallyError)
  expect({ code: error.code, message: error.message }).toMatchObject({ code })
  expect(error.message).toMatch(message)
  return error
}

export async function collectGarbage() {
  // A WeakRef holds on until the end of the task that touched it.
  await new Promise((resolve) => setTimeout(resolve))
  globalThis.gc()
}
