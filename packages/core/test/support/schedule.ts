// Plays a random schedule between an app on real RTK Query and a server that takes its calls, and
// answers them, in any order. Some fail, and other users write too.

import assert from 'node:assert/strict'
import { combineSlices, configureStore } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { IDLE } from './fetches.js'

/** More than this, and a tally's amounts would leave the safe integers. */
const MAX_WRITES = 24

const STEPS = 'write write write refetch refetch take take take answer answer answer fail other'

export const schedules = fc.record({
  steps: fc.array(fc.tuple(fc.constantFrom(...STEPS.split(' ')), fc.noBias(fc.nat(9999))), {
    maxLength: 90,
    size: 'max',
  }),
  setsAll: fc.boolean(),
})

/** `receive` takes `{ query }` or `{ write }`, and gives `{ data }` or `{ error }` when told to. */
export function createServer(model, replyStyle) {
  const server = {
    data: model.start(),
    calls: [],
    receive: (call) => new Promise((respond) => server.calls.push({ ...call, respond })),
    take(call) {
      if (call.write) server.data = model.apply(server.data, call.write)
      const { data } = server
      if (call.query) call.result = { data: call.query === 'all' ? data : model.part(data) }
      else call.result = { data: replyStyle ? model.reply(data, call.write, replyStyle) : null }
    },
    end(call) {
      server.calls.splice(server.calls.indexOf(call), 1)
      call.respond(call.result ?? { error: 'refused' })
    },
  }
  return server
}

/** Two cache entries read the server, and every write invalidates both. */
export function createApp({ library, createApi, baseQuery, model, setsAll, invalidationBehavior }) {
  const api = createApi({
    baseQuery,
    invalidationBehavior,
    tagTypes: ['Data'],
    endpoints: (build) => ({
      read: build.query({ query: (query) => ({ query }), providesTags: ['Data'] }),
      write: build.mutation({ query: (write) => ({ write }), invalidatesTags: ['Data'] }),
    }),
  })
  const { read, write } = api.endpoints
  const errors = []
  const shown = library.createOptimisticSlice({
    name: 'shown',
    over: library[model.create]({
      name: 'server',
      ...model.options,
      follow(on, actions) {
        on(read.matchFulfilled, ({ payload, meta }) => {
          const isAll = setsAll && meta.arg.originalArgs === 'all'
          return model.onAnswer(isAll ? actions.setAll : actions.setMany, payload)
        })
        on(write.matchFulfilled, ({ payload }) => payload && model.onReply(actions, payload))
      },
    }),
    fetches: [read],
    requests: (on, actions) => on(write, (arg) => model.onWrite(actions, arg)),
    onError: (error) => errors.push(error),
  })
  const actions = []
  const record = () => (next) => (action) => (actions.push(action), next(action))
  const store: any = configureStore({
    reducer: combineSlices(api, shown),
    middleware: (getDefault) =>
      getDefault({ immutableCheck: false, serializableCheck: false }).concat(
        api.middleware,
        record,
      ),
    // So that a subscriber hears of every action.
    enhancers: (getDefault) => getDefault({ autoBatch: false }),
  })
  const look = () => model.read((key) => shown.selectors.selectValue(store.getState(), key))
  return { api, shown, store, errors, actions, look }
}

/**
 * Gives the faults that it saw. `user` does what a user does, and `user.watch` calls back with all
 * that they are shown.
 */
export async function play({ steps, model, server, app, user, followsReplies }) {
  const { read, write } = app.api.endpoints
  const faults = []
  const others = []
  const reordered = new Set()
  let writeCount = 0

  const isExcused = (subject) =>
    reordered.has(subject) && model.orderMatters(subject, followsReplies, others)
  const argsOf = (matches) => app.actions.filter(matches).map(({ meta }) => meta.arg.originalArgs)

  function check(shown) {
    const failed = argsOf(write.matchRejected)
    const standing = argsOf(write.matchPending).filter((each) => !failed.includes(each))
    try {
      model.check(shown, standing.reduce(model.apply, model.start()), others, isExcused)
    } catch (error) {
      faults.push(`after ${app.actions.length} actions: ${error.message}`)
    }
  }

  /** Waits until each call that the app has open is one that the server holds. */
  async function quiet() {
    const count = (ending) => app.actions.filter(({ type }) => type.endsWith(ending)).length
    const skipped = () => app.actions.filter(({ meta }) => meta?.condition).length
    do await new Promise((resolve) => setImmediate(resolve))
    while (
      count('/pending') - count('/fulfilled') - count('/rejected') + skipped() !==
      server.calls.length
    )
  }

  function take(call) {
    const subject = call.write && model.subjectOf(call.write)
    const isEarlier = ({ write, result }) =>
      write && !result && model.subjectOf(write) === subject && write.count < call.write.count
    if (server.calls.some(isEarlier)) reordered.add(subject)
    server.take(call)
  }

  async function drain() {
    for (await quiet(); server.calls.length > 0; await quiet()) {
      const [call] = server.calls
      if (!call.result) take(call)
      server.end(call)
    }
  }

  const onCall = (isTaken, act) => (n) => {
    const calls = server.calls.filter(({ result }) => !!result === isTaken)
    if (calls.length > 0) act(calls[n % calls.length])
  }
  const run = {
    write(n) {
      const count = writeCount++
      if (count < MAX_WRITES) user.write({ ...model.choose(n, count, app.look()), count })
    },
    refetch: (n) => user.refetch(n % 2 ? 'all' : 'part'),
    take: onCall(false, take),
    answer: onCall(true, server.end),
    fail: onCall(false, server.end),
    other(n) {
      others.push(model.chooseOther(n, others.length, server.data))
      server.data = model.apply(server.data, others.at(-1))
    },
  }

  await drain()
  assert.ok(app.actions.some(read.matchFulfilled), 'the app has loaded')
  user.watch(check)
  for (const [step, n] of steps) {
    run[step](n)
    await quiet()
  }
  await drain()
  user.refetch('all')
  await drain()
  try {
    assert.deepEqual(app.errors, [])
    assert.deepEqual(app.look(), server.data)
    const { over, complete, ...ledger } = app.store.getState().shown
    assert.deepEqual(ledger, IDLE)
  } catch (error) {
    faults.push(`at the end: ${error.message}`)
  }
  return faults
}
