import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { createGroupSlice } from 'redux-tally'
import { OURS, type TimedScenario, type Trial } from '../scenario'

const SIZE = 100_000
const makeItems = (): number[] => Array.from({ length: SIZE }, (_, n) => n)

interface Group {
  append(item: number): void
  all(): readonly number[]
  last(count: number): readonly number[]
}

/** Each call gives a new store at the starting size. */
function withGroupSlice(): () => Group {
  const groups = createGroupSlice.withTypes<{ item: number }>()({
    name: 'groups',
    initial: { a: makeItems() },
  })
  return () => {
    const store = configureStore({ reducer: { groups: groups.reducer } })
    return {
      append: (item) => void store.dispatch(groups.actions.append('a', item)),
      all: () => groups.selectors.selectValue(store.getState(), 'a'),
      last: (count) => groups.selectors.selectRange(store.getState(), 'a', -count),
    }
  }
}

function withCreateSlice(): () => Group {
  const initialState: Record<string, number[]> = { a: makeItems() }
  const groups = createSlice({
    name: 'groups',
    initialState,
    reducers: {
      append(state, { payload }: PayloadAction<{ key: string; item: number }>) {
        ;(state[payload.key] ??= []).push(payload.item)
      },
    },
  })
  return () => {
    const store = configureStore({ reducer: { groups: groups.reducer } })
    const all = (): number[] => store.getState().groups.a ?? []
    return {
      append: (item) => void store.dispatch(groups.actions.append({ key: 'a', item })),
      all,
      last: (count) => all().slice(-count),
    }
  }
}

function scenario(
  id: string,
  title: string,
  read?: (group: Group) => readonly number[],
): TimedScenario {
  function trial(create: () => Group): Trial {
    let group = create()
    let item = SIZE
    let seen: readonly number[] | undefined
    return {
      step() {
        group.append(item++)
        seen = read?.(group)
      },
      reset: () => void (group = create()),
      outcome: () => (seen ?? group.all()).reduce((sum, each) => sum + each),
    }
  }
  const contenders = {
    [OURS]: () => trial(withGroupSlice()),
    createSlice: () => trial(withCreateSlice()),
  }
  return { id, title, contenders }
}

export const GROUPS: readonly TimedScenario[] = [
  scenario('append', 'One append to a group of 100,000'),
  scenario('append/whole', 'Append, then read all 100,000, as useGroup does', (group) =>
    group.all(),
  ),
  scenario('append/range', 'Append, then read the last 30, as useGroupRange does', (group) =>
    group.last(30),
  ),
]
