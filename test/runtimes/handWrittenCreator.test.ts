import { expect, test } from 'vitest'
import { importBuilt } from './support/built.js'

const { createTallySlice } = await importBuilt()

test('a hand-written creator as a pattern counts nothing, and onError is told to pass the type', () => {
  const voted = (id) => ({ type: 'voted', payload: id })
  const errors = []
  const votes = createTallySlice({
    name: 'votes',
    follow: (on, actions) => on(voted, () => actions.increment('all')),
    onError: (error) => errors.push(error),
  })

  const state = [voted('cats'), { type: 'other' }].reduce(votes.reducer, undefined)

  expect(votes.getSelectors().selectEntries(state)).toEqual([])
  expect(errors).not.toEqual([])
  for (const { code, message } of errors) {
    expect(code).toBe('INVALID_OPTION')
    expect(message).toMatch(/pass .*type/i)
  }
})
