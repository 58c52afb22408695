import { combineSlices, configureStore } from '@reduxjs/toolkit'
import undoable, { newHistory } from 'redux-undo'
import { devTools, fallbackEnhancers } from '../devtools/connect'
import { autosave, loadPoll, saving } from './saving'
import { notes, votes } from './slices'

const reducer = combineSlices(saving, {
  // Every undo step shares all that it did not change with the one before.
  poll: undoable(combineSlices(votes, notes), { limit: 100 }),
})

const { poll, problem } = loadPoll()

export const store = configureStore({
  reducer,
  preloadedState: { poll: newHistory([], poll, []), saving: { problem } },
  middleware: (getDefault) => getDefault().concat(autosave),
  enhancers: (getDefault) => getDefault().concat(fallbackEnhancers),
  devTools,
})

export type RootState = ReturnType<typeof reducer>
