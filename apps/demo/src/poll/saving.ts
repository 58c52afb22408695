import { createAction, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { merged } from 'redux-tally/plain'
import { messageOf } from '../ui/format'
import { added, notes, votes, type PollState } from './slices'

export const STORAGE_KEY = 'redux-tally/poll'

interface Problem {
  during: 'load' | 'save'
  message: string
}

export interface SavingState {
  /** Nothing is read or written while there is one. */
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

export const savedElsewhere = createAction<PollState>('saving/savedElsewhere')

/** The saved poll; or a new one, with the reason if the saved one is unreadable. */
export function loadPoll(): SavingState & { poll: PollState } {
  const fresh = {
    votes: votes.getInitialState(),
    notes: notes.getInitialState(),
    added: added.getInitialState(),
  }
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
    added: added.getInitialState(saved.added ?? {}),
  }
  const items = Object.values(poll.notes).flat()
  if (items.some((note) => typeof note !== 'string')) throw new Error('A note is not text.')
  return poll
}
