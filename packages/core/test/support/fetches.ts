import { combineSlices, configureStore, createAction } from '@reduxjs/toolkit'
import { vi } from 'vitest'
import { manualThunk } from './requests.js'

/** Carries a function that gives `over`'s actions. It is no answer. */
const pushed = createAction<any>('pushed')

/**
 * An optimistic slice with `fetches`, whose every call ends when the test says so. A write, an
 * answer, a reply and a push are each a function from `over`'s action creators to its actions.
 * `seen` gets each value that `look` gives, as a component would show them.
 */
export function fetchingApp(engine, create, options = {}, { look, preloaded, ...more }: any = {}) {
  const fetch = manualThunk('fetch')
  const write = manualThunk('write')
  const onError = vi.fn()
  const over = engine[create]({
    name: 'server',
    follow: (on, actions) =>
      on([fetch.thunk.fulfilled, write.thunk.fulfilled, pushed], ({ payload }) =>
        payload?.(actions),
      ),
    ...options,
  })
  const shown = engine.createOptimisticSlice({
    name: 'shown',
    over,
    fetches: [fetch.thunk],
    requests: (on, actions) => on(write.thunk, (writes) => writes(actions)),
    onError,
    ...more,
  })
  const reducer: any = combineSlices(shown)

  const using = (store) => {
    const plain = () => shown.selectors.selectPlain(store.getState())
    const seen = []
    const record = () => {
      const value = look(plain())
      if (JSON.stringify(value) !== JSON.stringify(seen.at(-1))) seen.push(value)
    }
    if (look) {
      record()
      store.subscribe(record)
    }
    return {
      store,
      plain,
      seen,
      state: () => store.getState().shown,
      pending: () => shown.selectors.selectPending(store.getState()),
      fetch: () => fetch.start(store, undefined),
      write: (writes) => write.start(store, writes),
      push: (writes) => store.dispatch(pushed(writes)),
    }
  }
  const store = configureStore({
    reducer,
    preloadedState: preloaded && { shown: preloaded },
    // The actions carry functions. The state is still checked.
    middleware: (getDefault) =>
      getDefault({
        immutableCheck: false,
        serializableCheck: { ignoreActions: true, warnAfter: 1e6 },
      }),
  })
  return { over, shown, reducer, onError, using, ...using(store) }
}

/** A tally in which the server last said 5 for `post`. */
export const countingApp = (engine, options = {}, more = {}) =>
  fetchingApp(
    engine,
    'createTallySlice',
    { initial: { post: 5 }, ...options },
    { look: (plain) => plain.post ?? 0, ...more },
  )

export const like = ({ increment }) => increment('post')
export const says =
  (post, others = {}) =>
  ({ setMany }) =>
    setMany({ post, ...others })

/** `'a'` is the item `{ id: 'a' }`, and `'a:X'` has the title X too. */
export const item = (text) => {
  const [id, title] = text.split(':')
  return title ? { id, title } : { id }
}
export const items = (text) => text.split(' ').filter(Boolean).map(item)
export const toText = (list = []) =>
  list.map(({ id, title }) => (title ? `${id}:${title}` : id)).join(' ')

/** A `unique` group in which the server last said these items for `chat`. */
export const chatApp = (engine, start = 'a', options = {}, more = {}) =>
  fetchingApp(
    engine,
    'createGroupSlice',
    { selectId: ({ id }) => id, unique: true, initial: { chat: items(start) }, ...options },
    { look: (plain) => toText(plain.chat), ...more },
  )

export const send =
  (text) =>
  ({ append }) =>
    append('chat', item(text))
export const lists =
  (text) =>
  ({ set }) =>
    set('chat', items(text))
export const upserts =
  (text) =>
  ({ upsert }) =>
    upsert('chat', ...items(text))

/** What a state has when nothing is on its way. */
export const IDLE = { kept: [], pending: [], fetches: [], histories: [], clock: 0 }
