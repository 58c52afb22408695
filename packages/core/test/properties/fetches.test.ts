// After every action, what shows must be the server's start with each of your writes that has not
// failed, once, and perhaps some of other users'. After a last clean fetch, it must equal the server.

import { createApi } from '@reduxjs/toolkit/query'
import fc from 'fast-check'
import * as full from 'redux-tally'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { runs, SEED } from '../../../../test/search.js'
import { ENGINES } from '../support/engines.js'
import { createApp, createServer, play, schedules } from '../support/schedule.js'
import { BOARD, NESTED_TALLY, TALLY } from '../support/serverModels.js'

async function findFaults({ steps, setsAll }, { library, model, replyStyle, behaviour }) {
  const server = createServer(model, replyStyle)
  const app = createApp({
    library,
    createApi,
    baseQuery: server.receive,
    model,
    setsAll,
    invalidationBehavior: behaviour,
  })
  const { api, store, look } = app
  const user = {
    write: (write) => store.dispatch(api.endpoints.write.initiate(write)),
    refetch: (query) => store.dispatch(api.endpoints.read.initiate(query, { forceRefetch: true })),
    watch: (check) => store.subscribe(() => check(look())),
  }
  user.refetch('all')
  user.refetch('part')
  const faults = await play({ steps, model, server, app, user, followsReplies: !!replyStyle })
  store.dispatch(api.util.resetApiState())
  return faults
}

const MODELS: [string, any][] = [
  ['tally', TALLY],
  ['nested tally', NESTED_TALLY],
  ['unique group with moves', BOARD],
]

describe.each(ENGINES)('a %s', (_, library) => {
  describe.each(MODELS)('%s', (_, model) => {
    const cases = ['delayed', 'immediately'].flatMap((behaviour) =>
      [undefined, ...model.replyStyles].map((replyStyle) => ({ behaviour, replyStyle })),
    )
    test.each(cases)(
      'shows each write once, with invalidation $behaviour and replies $replyStyle',
      async (settings) => {
        const isRight = fc.asyncProperty(schedules, async (schedule) => {
          expect(await findFaults(schedule, { library, model, ...settings })).toEqual([])
        })
        await fc.assert(isRight, { seed: SEED, numRuns: runs({ quick: 3, long: 100 }) })
      },
    )
  })
})

describe.each(MODELS)('a %s shows wrong values', (_, model) => {
  const WRITES = '../../src/optimistic/rules/writes.js'
  const ANSWERS = '../../src/optimistic/rules/answers.js'

  afterEach(() => {
    vi.doUnmock(WRITES)
    vi.doUnmock(ANSWERS)
    vi.resetModules()
  })

  async function expectFaultsWith(path, replace) {
    vi.resetModules()
    vi.doMock(path, async (load) => {
      const rules = await load()
      return { ...(rules as object), ...replace(rules) }
    })
    const changed = await import('redux-tally')
    const settings = { model, replyStyle: undefined, behaviour: 'delayed' }
    for (const schedule of fc.sample(schedules, { seed: SEED, numRuns: 50 })) {
      if ((await findFaults(schedule, { ...settings, library: changed })).length === 0) continue
      return expect(await findFaults(schedule, { ...settings, library: full })).toEqual([])
    }
    expect.fail('no schedule showed a fault')
  }

  test('if a request that succeeds is not kept', () =>
    expectFaultsWith(WRITES, ({ settle }) => ({
      succeed: (draft, request) => settle(draft, request),
    })))

  test('if an answer is taken where an overlapped write named', () =>
    expectFaultsWith(ANSWERS, () => ({
      takeAnswer: (draft, answer) => void (draft.data = answer.data),
    })))
})
