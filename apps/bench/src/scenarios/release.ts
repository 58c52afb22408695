import { configureStore, type Reducer, type UnknownAction } from '@reduxjs/toolkit'
import { createTallySlice, type Key, type SliceState } from 'redux-tally'
import { createTallySlice as createReleased } from 'redux-tally-09c4247'
import { checksum, cycle, uniform, type Entries } from '../data'
import { commas, OURS, type TimedScenario, type Trial } from '../scenario'

const RELEASED = 'release 09c4247'
const RELEASE_SIZES: readonly number[] = [10, 1000, 100_000]

/** What both have in common. */
interface Tally {
  readonly reducer: Reducer<SliceState>
  readonly actions: { increment(key: string): UnknownAction }
  readonly selectors: {
    selectEntries(root: { counts: SliceState }): Iterable<readonly [Key, number]>
  }
}

function trial(create: (initial: Entries) => Tally, size: number): Trial {
  const { entries, events } = uniform(size)
  const { reducer, actions, selectors } = create(entries)
  const store = configureStore({ reducer: { counts: reducer } })
  const next = cycle(events)
  return {
    step: () => void store.dispatch(actions.increment(next())),
    outcome: () => checksum(selectors.selectEntries(store.getState())),
  }
}

/** Guards the commonest write against slowing down as the library grows. */
export const AGAINST_RELEASE: readonly TimedScenario[] = RELEASE_SIZES.map((size) => ({
  id: `release/${size}`,
  title: `One increment beside the last release, ${commas(size)} keys`,
  contenders: {
    [OURS]: () => trial((initial) => createTallySlice({ name: 'counts', initial }), size),
    [RELEASED]: () => trial((initial) => createReleased({ name: 'counts', initial }), size),
  },
}))
