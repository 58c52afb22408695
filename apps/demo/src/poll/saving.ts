import { createSlice, type Middleware, type PayloadAction } from '@reduxjs/toolkit'
import { merged } from 'redux-tally/plain'
import { messageOf } from '../ui/format'
import { notes, votes, type PollState } from './slices'

const STORAGE_KEY = 'redux-tally/poll'

interface Problem {
  during: 'load' | 'save'
  message: string
}

interface SavingState {
  /** Nothing is written while there is one. */
  problem: Problem | null
}

export const saving = createSlice({
  name: 'saving',
  initialState: (): SavingState => ({ problem: null }),
  reducers: {
    failed: (_, { payload }: PayloadAction<Problem>) => ({ problem: payload }),
    resumed: () => ({ problem: null }),
  },
})

/** The saved poll; or a new one, with the reason if the saved one is unreadable. */
export function loadPoll(): SavingState & { poll: PollState } {
  const fresh = { votes: votes.getInitialState(), notes: notes.getInitialState() }
  try {
    const text = localStorage.getItem(STORAGE_KEY)
    return { poll: text === null ? fresh : parsePoll(text), problem: null }
  } catch (error) {
    return { poll: fresh, problem: { during: 'load', message: messageOf(error) } }
  }
}

function parsePoll(text: string): PollState {
  const saved = JSON.parse(text) as Partial<PollState> | null
  if (!saved?.votes || !saved.notes) throw new Error('It does not hold votes and notes.')

  // merged reads a poll that full slices saved, as well as a lite one.
  // getInitialState checks a state in full, and throws if it is damaged.
  const poll = {
    votes: votes.getInitialState(merged([saved.votes])),
    notes: notes.getInitialState(merged([saved.notes])),
  }
  const items = Object.values(poll.notes).flat()
  if (items.some((note) => typeof note !== 'string')) throw new Error('A note is not text.')
  return poll
}

/** Middleware sees only real actions, so time travel never overwrites the saved poll. */
export const autosave: Middleware<object, { poll: { present: PollState }; saving: SavingState }> =
  (store) => (next) => (action) => {
    const before = store.getState()
    const result = next(action)
    const after = store.getState()
    if (after === before || after.saving.problem) return result
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify(after.poll.present))
    } catch (error) {
      store.dispatch(saving.actions.failed({ during: 'save', message: messageOf(error) }))
    }
    return result
  }
