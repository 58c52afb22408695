// React Native's Babel preset compiles dependencies too, and turns a private field into a hidden
// property, which an Immer draft passes through.

import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { transformFileSync } from '@babel/core'
import classProperties from '@babel/plugin-transform-class-properties'
import privateMethods from '@babel/plugin-transform-private-methods'
import privateIn from '@babel/plugin-transform-private-property-in-object'
import { beforeAll, expect, test } from 'vitest'
import { INSTALLED, inNode, PROJECT, scriptsIn } from './support/built.js'

const project = join(PROJECT, '../loose')

beforeAll(() => {
  const compiled = join(project, 'node_modules/redux-tally')
  cpSync(INSTALLED, compiled, { recursive: true })
  const plugins = [classProperties, privateMethods, privateIn].map((each) => [
    each,
    { loose: true },
  ])
  for (const file of scriptsIn(join(compiled, 'dist/esm'))) {
    writeFileSync(
      file,
      transformFileSync(file, { plugins, configFile: false, babelrc: false }).code,
    )
  }
})

test('in development, a tally inside a hand-written slice takes one vote after another', () => {
  function vote({ core, toolkit }) {
    const votes = core.createTallySlice({ name: 'votes' })
    const poll = toolkit.createSlice({
      name: 'poll',
      initialState: { isOpen: true, votes: votes.getInitialState() },
      reducers: {
        voted(state, { payload }) {
          state.votes = votes.reducer(state.votes, votes.actions.increment(payload))
        },
      },
    })
    const store = toolkit.configureStore({ reducer: poll.reducer })
    for (const key of ['cats', 'cats', 'dogs']) store.dispatch(poll.actions.voted(key))
    return votes.getSelectors().selectPlain(store.getState().votes)
  }
  expect(inNode('development', vote, project)).toEqual({ cats: 2, dogs: 1 })
})

test("in production, a group's selector reads a draft, and its result outlives the draft", () => {
  function readDraft({ core, toolkit }) {
    const notes = core.createGroupSlice({ name: 'notes' })
    const state = { notes: notes.reducer(undefined, notes.actions.append('a', { id: 1 })) }
    let items
    toolkit.createNextState(state, (draft) => {
      items = notes.getSelectors().selectValue(draft.notes, 'a')
    })
    return items
  }
  expect(inNode('production', readDraft, project)).toEqual([{ id: 1 }])
})

test('two slices that share a tree check it once each, however their reads alternate', () => {
  function alternate({ core }) {
    // Only a full check looks at a value that no selector asks for.
    let looks = 0
    const values = {
      asked: 1,
      get other() {
        looks++
        return 2
      },
    }
    const state = { '@@redux-tally': '1/sum/1', '@@data': [['asked', 'other'], values] }
    const slices = ['a', 'b'].map((name) => core.createTallySlice({ name }))
    const readBoth = () => slices.map((slice) => slice.getSelectors().selectValue(state, 'asked'))
    readBoth()
    const atFirst = looks
    for (let round = 0; round < 20; round++) readBoth()
    return { atFirst, later: looks - atFirst }
  }
  const { atFirst, later } = inNode('production', alternate, project)
  expect(atFirst).toBeGreaterThan(0)
  expect(later).toBe(0)
})
