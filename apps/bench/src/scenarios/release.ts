import { configureStore } from '@reduxjs/toolkit'
import { createTallySlice } from 'redux-tally'
import {
  createTallySlice as createReleased,
  type Key,
  type SliceState,
  type TallySlice,
} from 'redux-tally-0.1'
import { checksum, cycle, uniform, type Entries } from '../data'
import { commas, OURS, type TimedScenario, type Trial } from '../scenario'

const RELEASED = 'release 0.1.0'
const RELEASE_SIZES: readonly number[] = [10, 1000, 100_000]

type Tally = TallySlice<Key, 'counts', 'counts', { counts: SliceState }>

function trial(
  create: (options: { name: 'counts'; initial: Entries }) => Tally,
  size: number,
): Trial {
  const { entries, events } = uniform(size)
  const { reducer, actions, selectors } = create({ name: 'counts', initial: entries })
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
  title: `One increment beside the first release, ${commas(size)} keys`,
  contenders: {
    [OURS]: () => trial(createTallySlice, size),
    [RELEASED]: () => trial(createReleased, size),
  },
}))
