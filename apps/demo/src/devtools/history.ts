import type { InstrumentExt, LiftedState } from '@redux-devtools/instrument'
import type { Action } from '@reduxjs/toolkit'
import { useSyncExternalStore } from 'react'
import { store, type RootState } from '../poll/store'

/** The store of actions and states that `instrument` adds when there is no extension. */
export const { liftedStore } = store as typeof store & InstrumentExt<RootState, Action, null>

export function useHistory(): LiftedState<RootState, Action, null> {
  return useSyncExternalStore(liftedStore.subscribe, liftedStore.getState)
}
