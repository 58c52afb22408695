import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { createSyncMiddleware } from 'redux-tally/yjs'
import { afterEach, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { tally } from '../support/slices.js'

const votes = tally({ name: 'votes', follow: (on, { remove }) => on('opened', () => remove('x')) })
const other = tally({ name: 'other' })

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

function setUp(preloadedState?) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const sync = createSyncMiddleware()
  const { dispatch } = configureStore({
    reducer: combineSlices(votes, other),
    preloadedState,
    middleware: () => [sync.middleware] as any,
  })
  const start = () => sync.startSyncing(new Y.Doc(), [votes])
  return { dispatch, start, warnings: () => warn.mock.calls.map(([message]) => message) }
}

test.each([
  ['its own action', votes.actions.increment('x')],
  ['one that changed nothing', votes.actions.remove('x')],
  ['one that it follows', { type: 'opened' }],
])('startSyncing warns, once, that it discards %s', (_, action) => {
  const { dispatch, start, warnings } = setUp()
  dispatch(action)
  dispatch(action)
  start()()
  start()
  expect(warnings()).toEqual([
    expect.stringMatching(`${action.type} wrote to votes.*child's effect`),
  ])
})

test('it warns of a write between two rooms, and not of those to the first', () => {
  const { dispatch, start, warnings } = setUp()
  let stop = start()
  dispatch(votes.actions.increment('x'))
  stop()
  stop = start()
  expect(warnings()).toEqual([])
  stop()
  dispatch(votes.actions.increment('x'))
  start()
  expect(warnings()).toHaveLength(1)
})

test("it does not warn of a saved state, another slice's write, or a write of long ago", async () => {
  const { dispatch, start, warnings } = setUp({ votes: votes.getInitialState({ x: 1 }) })
  dispatch(votes.actions.increment('x'))
  await new Promise((resolve) => setTimeout(resolve))
  dispatch(other.actions.increment('x'))
  start()
  expect(warnings()).toEqual([])
})

test('it does not warn in production', () => {
  vi.stubEnv('NODE_ENV', 'production')
  const { dispatch, start, warnings } = setUp()
  dispatch(votes.actions.increment('x'))
  start()
  expect(warnings()).toEqual([])
})
