import { combineSlices, configureStore } from '@reduxjs/toolkit'
import { recipe as api } from './recipe'
import { referee } from './referee'
import { likes } from './slice'
import { status } from './status'
import { connect, type Send } from './transport'
import { witness } from './witness'

// An app needs only `api` and `likes`, which holds its `over`.
const reducer = combineSlices(api, likes, status, referee)

export type RootState = ReturnType<typeof reducer>

// The page's events go by way of the server, which puts them in
// order with its own.
const toReferee = witness((echo) => send({ echo }))

export const store = configureStore({
  reducer,
  middleware: (getDefault) => getDefault().concat(api.middleware, toReferee),
  devTools: { name: 'redux-tally likes', actionsDenylist: ['^referee/', '^status/'] },
})

export const send: Send = connect(
  (push) =>
    store.dispatch(
      'event' in push ? referee.actions.heard(push.event) : status.actions.changed(push.status),
    ),
  () => store.dispatch(status.actions.changed({ isGone: true })),
)
