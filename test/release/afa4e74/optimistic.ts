// Seeded runs of optimistic slices. They are judged by what the selectors read, never by the state.

import { combineSlices } from '@reduxjs/toolkit'
import { digestOf, pick } from '../09c4247/steps.js'
import { createRandom, encode, range } from '../support.js'
import { createFlatWriter, LITE_KINDS } from './lite.js'

export const OPTIMISTIC_RUNS = Object.entries(LITE_KINDS).map(([name, kind], index) => {
  const entry = index % 2 ? 'core' : 'lite'
  return { name: `over a ${entry === 'core' ? 'full' : 'lite'} ${name}`, kind, entry }
})

function createPlayer(library, { name, kind, entry }, seed) {
  const random = createRandom(`${name}: ${seed}`)
  const { slice: over, read, randomAction } = createFlatWriter(library[entry], kind, random)
  const shown = library[entry].createOptimisticSlice({ name: 'shown', over })
  const { begin, settle, clear } = shown.actions
  const reducer = combineSlices(over, shown)

  const id = () => `r${random(6)}`
  const write = (root) => randomAction(shown.selectors.selectEntries(root))
  const request = (root) => begin(id(), ...range(1 + random(3)).map(() => write(root)))
  const end = () => (random(10) ? settle(id()) : clear())

  function play(root, steps) {
    const seen = range(steps).map(() => {
      root = reducer(root, pick(random, [request, request, write, write, end])(root))
      return [
        shown.selectors.selectPending(root),
        read(shown.selectors, root),
        encode(over.selectors.selectEntries(root)),
      ]
    })
    return { digest: digestOf(seen), root }
  }
  return { over, shown, reducer, request, play }
}

/** Gives a digest of all that was read, and the last root state, in which a request is pending. */
export function playOptimistic(library, run) {
  const { reducer, request, play } = createPlayer(library, run, 'start')
  const { digest, root } = play(reducer(undefined, { type: 'init' }), 60)
  return { digest, root: reducer(root, request(root)) }
}

/** The release tags each request with its page load, at random. A saved one is from an earlier load. */
export function saveRoot(root) {
  const pending = root.shown.pending.map((request) => ({ ...request, page: 'lastLoad' }))
  return { ...root, shown: { ...root.shown, pending } }
}

/** Opens a saved root state in new slices, and writes on. */
export function resumeOptimistic(library, run, saved) {
  const { over, shown, play } = createPlayer(library, run, 'resume')
  const root = JSON.parse(JSON.stringify(saved))
  return {
    pending: shown.selectors.selectPending(root),
    shown: digestOf(shown.selectors.selectEntries(root)),
    over: digestOf(over.selectors.selectEntries(root)),
    written: play(root, 12).digest,
  }
}
