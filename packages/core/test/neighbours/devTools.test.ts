import { ActionCreators, instrument } from '@redux-devtools/instrument'
import { combineSlices, configureStore, createAction } from '@reduxjs/toolkit'
import jsan from 'jsan'
import { createGroupSlice, createTallySlice, devToolsOptions } from 'redux-tally'
import { describe, expect, test } from 'vitest'
import { range, viaJson } from '../support/harness.js'

const liked = createAction<string>('liked')

function createApp(likeWorth = 1) {
  const votes = createTallySlice({
    name: 'votes',
    follow: (on, actions) => on(liked, ({ payload }) => actions.increment(payload, likeWorth)),
  })
  const tags = createGroupSlice({ name: 'tags', unique: true })
  const reducer = combineSlices(votes, tags)
  const store: any = configureStore({
    reducer,
    devTools: false,
    enhancers: (getDefault) => getDefault().concat(instrument() as any),
  })
  const read = () => [
    votes.selectors.selectEntries(store.getState()),
    tags.selectors.selectValue(store.getState(), '$jsan'),
  ]
  return { votes, tags, reducer, store, history: store.liftedStore, read }
}

describe.each([0, 100])('under instrument, beside %i other keys and items', (others) => {
  const fillers = range(others, (n) => `k${n}`)
  const result = (entries, items) => [
    [...fillers.map((key) => [key, 1]), ...entries],
    [...fillers, ...items],
  ]
  const final = result(
    [
      ['__proto__', 2],
      ['$jsan', 1],
    ],
    ['x', 'y'],
  )

  function played() {
    const app = createApp()
    const { votes, tags, store } = app
    store.dispatch(votes.actions.incrementMany(fillers))
    store.dispatch(tags.actions.extend('$jsan', fillers))
    store.dispatch(votes.actions.increment('__proto__')) // 3
    store.dispatch(votes.actions.increment('$jsan')) // 4
    store.dispatch(tags.actions.append('$jsan', 'x')) // 5
    store.dispatch(tags.actions.append('$jsan', 'y', 'x')) // 6
    store.dispatch(liked('__proto__')) // 7
    return app
  }

  test.each([
    ['jump', [ActionCreators.jumpToState(3)], result([['__proto__', 1]], [])],
    [
      'skip',
      [ActionCreators.toggleAction(3), ActionCreators.toggleAction(5)],
      result(
        [
          ['$jsan', 1],
          ['__proto__', 1],
        ],
        ['y', 'x'],
      ),
    ],
    [
      'reorder',
      [ActionCreators.reorderAction(4, 3)],
      result(
        [
          ['$jsan', 1],
          ['__proto__', 2],
        ],
        ['x', 'y'],
      ),
    ],
    ['commit', [ActionCreators.commit(), ActionCreators.rollback()], final],
  ])('%s gives the right state', (_, commands, expected) => {
    const { history, read } = played()
    commands.forEach(history.dispatch)
    expect(read()).toEqual(expected)
  })

  test('a hot reload replays through the new slices', () => {
    const { store, read } = played()
    store.replaceReducer(createApp(10).reducer)
    expect(read()).toEqual(
      result(
        [
          ['__proto__', 11],
          ['$jsan', 1],
        ],
        ['x', 'y'],
      ),
    )
  })

  const codecs: any = {
    JSON: viaJson,
    jsan: (value) => jsan.parse(jsan.stringify(value, null, null, true)),
  }
  test.each(
    Object.keys(codecs).flatMap((codec) => [
      [codec, 'raw'],
      [codec, 'sanitized'],
    ]),
  )('a history exported through %s, %s, imports whole and goes on', (codec, form) => {
    const source = played()
    source.history.dispatch(ActionCreators.commit())
    source.store.dispatch(source.tags.actions.append('$jsan', 'z'))
    const lifted = source.history.getState()
    const exported =
      form === 'raw' ? lifted : devToolsOptions(source.votes, source.tags).stateSanitizer(lifted)

    const { tags, store, history, read } = createApp()
    history.dispatch(ActionCreators.importState(codecs[codec](exported)))
    store.dispatch(tags.actions.append('$jsan', 'x', 'z'))
    expect(read()).toEqual([final[0], [...final[1], 'z']])
  })
})

describe('the readable view', () => {
  const { votes, tags } = createApp()
  const { stateSanitizer, actionCreators } = devToolsOptions(votes, tags)
  const keys = range(1000, (n) => `k${n}`)
  const large = votes.getInitialState(keys.map((key) => [key, 1] as const))

  test('a small slice needs no set-up', () => {
    expect(votes.getInitialState({ cats: 2, dogs: 1 })).toEqual({
      '@@redux-tally': '1/sum/1',
      '@@data': [['cats', 'dogs'], { cats: 2, dogs: 1 }],
    })
  })

  test('large tables and groups read the same way, wherever they are mounted', () => {
    const other = { list: [1, NaN] }
    const view: any = stateSanitizer({
      other,
      undo: { past: [large] },
      tags: { ...tags.getInitialState({ a: keys }), _persist: {} },
    })
    expect(view.undo.past[0]['@@data']).toEqual([
      keys,
      Object.fromEntries(keys.map((key) => [key, 1])),
    ])
    expect(view.tags).toEqual({
      '@@redux-tally': '1/unique/1',
      '@@data': [['a'], { a: keys }],
      _persist: {},
    })
    expect(view.other).toBe(other)
  })

  test('a slice that has not changed is not converted again', () => {
    const first = stateSanitizer({ votes: large, n: 1 })
    expect(stateSanitizer({ votes: large, n: 2 }).votes).toBe(first.votes)
    expect(stateSanitizer({ ...large })['@@data']).toBe(first.votes['@@data'])
  })

  test('a damaged state and a cycle are shown as they are', () => {
    const root: any = { votes: { ...large, '@@data': [] } }
    root.self = root
    expect(stateSanitizer(root)).toBe(root)
  })

  test('the dispatcher gets every action creator, and configureStore takes the options', () => {
    const store = configureStore({
      reducer: combineSlices(votes, tags),
      devTools: devToolsOptions(votes, tags),
    })
    store.dispatch(actionCreators['votes/increment']('cats'))
    expect(votes.selectors.selectValue(store.getState(), 'cats')).toBe(1)
    expect(Object.keys(actionCreators)).toHaveLength(
      Object.keys(votes.actions).length + Object.keys(tags.actions).length,
    )
  })
})
