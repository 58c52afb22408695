import { act } from '@testing-library/react'
import { StrictMode } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { Provider } from 'react-redux'
import { createGroupSlice, createTallySlice } from 'redux-tally'
import { useGroup, useKeys, useTally, useTop } from 'redux-tally/react'
import { expect, test, vi } from 'vitest'
import { createStore } from './support.js'

const votes = createTallySlice({ name: 'votes' })
const notes = createGroupSlice({ name: 'notes' })

function Page() {
  return (
    <p>
      {[useTally(votes, 'a'), useKeys(votes), useTop(votes, 1), useGroup(notes, 'a')].join(' | ')}
    </p>
  )
}

function serve(...actions) {
  const store = createStore(votes, notes)
  actions.forEach(store.dispatch)
  return {
    html: renderToString(
      <Provider store={store}>
        <Page />
      </Provider>,
    ),
    json: JSON.stringify(store.getState()),
  }
}

test('hydration matches the server, though the client store has moved on', async () => {
  const { html, json } = serve(votes.actions.increment('a'), notes.actions.append('a', 'x'))
  const serverState = JSON.parse(json)
  const store = createStore(votes, notes)
  store.dispatch({ type: 'jump', root: serverState })
  store.dispatch(votes.actions.incrementMany([...'abbb']))
  store.dispatch(notes.actions.append('a', 'y'))

  const container = Object.assign(document.createElement('div'), { innerHTML: html })
  const paragraph = container.firstChild
  const onRecoverableError = vi.fn()
  const app = (
    <StrictMode>
      <Provider store={store} serverState={serverState}>
        <Page />
      </Provider>
    </StrictMode>
  )
  const root = await act(async () => hydrateRoot(container, app, { onRecoverableError }))

  expect(onRecoverableError).not.toHaveBeenCalled()
  expect(container.firstChild).toBe(paragraph)
  expect(container.textContent).toBe('2 | a,b | b,3 | x,y')
  act(() => root.unmount())
})

test('one request leaves nothing behind for the next', () => {
  expect(serve(votes.actions.increment('a'), notes.actions.append('a', 'x')).html).toBe(
    '<p>1 | a | a,1 | x</p>',
  )
  expect(serve(votes.actions.increment('b')).html).toBe('<p>0 | b | b,1 | </p>')
})
