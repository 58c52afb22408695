import { instrument, type InstrumentExt } from '@redux-devtools/instrument'
import type { Action, Store, StoreEnhancer } from '@reduxjs/toolkit'
import { devToolsOptions } from 'redux-tally'
import { notes, votes } from '../poll/slices'

/**
 * For configureStore({ devTools }). These options list the slices'
 * actions in the extension's dispatcher. The poll's lite slices
 * read well as they are; `plain` makes a full slice read the same
 * at any size, as on the Flights, Board and Words pages.
 */
export const devTools = {
  name: 'redux-tally poll',
  ...devToolsOptions(votes, notes, { plain: true }),
}

export const hasExtension = '__REDUX_DEVTOOLS_EXTENSION_COMPOSE__' in window

/** With no extension, the page records the history itself. */
export const fallbackEnhancers: StoreEnhancer[] = hasExtension
  ? []
  : [instrument(undefined, { maxAge: 50 })]

/** The state after the last action, even while DevTools shows an earlier one. */
export function latestStateOf<State>(
  store: Store<State> & Partial<InstrumentExt<State, Action, null>>,
): State {
  return store.liftedStore?.getState().computedStates.at(-1)?.state ?? store.getState()
}
