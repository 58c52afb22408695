import { configureStore } from '@reduxjs/toolkit'
import { countsPushed, likePushed } from './api'
import { conditions } from './conditions'
import { reducer } from './reducer'
import { referee } from './referee'
import { transport } from './transport'

export const store = configureStore({
  reducer,
  middleware: (getDefault) => getDefault().prepend(referee.middleware),
  devTools: { name: 'redux-tally likes' },
})

export type AppDispatch = typeof store.dispatch

/** Resolves once the store has the server's counts. */
export const joining = Promise.resolve(
  transport.join(
    (push) => store.dispatch('counts' in push ? countsPushed(push.counts) : likePushed(push)),
    () => store.dispatch(conditions.actions.changed({ isLost: true })),
  ),
)
