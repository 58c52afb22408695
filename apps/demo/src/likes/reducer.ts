import { combineSlices } from '@reduxjs/toolkit'
import { conditions } from './conditions'
import { mistakes, outcomes } from './scores'
import { likes, shownLikes } from './slices'
import { writeThenUndo } from './writeThenUndo'

// An optimistic slice and the slice under it both go in.
export const reducer = combineSlices(
  likes,
  shownLikes,
  writeThenUndo,
  conditions,
  outcomes,
  mistakes,
)

export type RootState = ReturnType<typeof reducer>
