import { combineSlices, configureStore } from '@reduxjs/toolkit'
import undoable, { newHistory } from 'redux-undo'
import { devTools, fallbackEnhancers } from '../devtools/connect'
import { autosave } from './autosave'
import { loadPoll, savedElsewhere, saving } from './saving'
import { added, notes, votes } from './slices'

// Every undo step shares all that it did not change with the one before.
const withUndo = undoable(combineSlices(votes, notes, added), { limit: 100 })

// Another tab's poll starts a new history, so that Undo cannot erase what was done there.
const pollReducer: typeof withUndo = (history, action) =>
  savedElsewhere.match(action) ? newHistory([], action.payload, []) : withUndo(history, action)

const reducer = combineSlices(saving, { poll: pollReducer })
const { poll, problem } = loadPoll()

export const store = configureStore({
  reducer,
  preloadedState: { poll: newHistory([], poll, []), saving: { problem } },
  enhancers: (getDefault) => getDefault().concat(fallbackEnhancers),
  devTools,
})
autosave(store)

export type RootState = ReturnType<typeof reducer>
