// Edits of one large group of objects, in which no id repeats.

import { configureStore, type UnknownAction } from '@reduxjs/toolkit'
import { bisector } from 'd3-array'
import { randomLcg } from 'd3-random'
import { createGroupSlice } from 'redux-tally'
import { commas, OURS, type TimedScenario, type Trial } from '../scenario'

interface Card {
  readonly id: string
  readonly time: number
}

/** What a step may need: a held id, a place, and a card that is new. */
interface Edit {
  readonly id: string
  readonly index: number
  readonly card: Card
}

const TITLES = {
  update: 'One update in a unique group',
  move: 'One move in a unique group',
  insert: 'One insert in a unique group',
  sorted: 'One append to a sorted unique group',
}
type Work = keyof typeof TITLES

function workload(size: number): { cards: Card[]; next: () => Edit } {
  const random = randomLcg(0.5)
  const pick = (): number => Math.floor(random() * size)
  // Through JSON, so that the ids are flat strings, as they are when they come from a network.
  const cards = JSON.parse(
    JSON.stringify(Array.from({ length: size }, (_, time) => ({ id: `card-${time}`, time }))),
  ) as Card[]
  let count = size
  const next = (): Edit => ({
    id: cards[pick()]!.id,
    index: pick(),
    card: { id: `card-${count++}`, time: pick() },
  })
  return { cards, next }
}

function digest(cards: readonly Card[]): number {
  return cards.reduce(
    (sum, { id, time }) => (Math.imul(sum, 31) + Number(id.slice(5)) + time) | 0,
    0,
  )
}

function withGroupSlice(work: Work, size: number): Trial {
  const { cards, next } = workload(size)
  const { reducer, actions, selectors } = createGroupSlice({
    name: 'cards',
    unique: true,
    selectId: (card: Card) => card.id,
    sortComparer: work === 'sorted' ? (a: Card, b: Card) => a.time - b.time : undefined,
    initial: { a: cards },
  })
  const toAction = {
    update: ({ id, index }: Edit) => actions.update('a', id, { time: index }),
    move: ({ id, index }: Edit) => actions.move('a', id, 'a', index),
    insert: ({ index, card }: Edit) => actions.insert('a', index, card),
    sorted: ({ card }: Edit) => actions.append('a', card),
  }[work]
  let store = configureStore({ reducer: { cards: reducer } })
  return {
    step: () => void store.dispatch(toAction(next())),
    reset: () => void (store = configureStore({ reducer: { cards: reducer } })),
    outcome: () => digest(selectors.selectValue(store.getState(), 'a')),
  }
}

const byTime = bisector((card: Card) => card.time)

function indexOf(cards: readonly Card[], id: string): number {
  for (let index = 0; index < cards.length; index++) if (cards[index]!.id === id) return index
  return -1
}

function withNew(cards: readonly Card[], index: number, card: Card): readonly Card[] {
  if (indexOf(cards, card.id) >= 0) return cards
  // `concat` sizes the copy exactly, so that making room takes no second one.
  const copy = cards.concat([card])
  copy.pop()
  copy.splice(index, 0, card)
  return copy
}

/** Each is one search and one copy, with no draft. */
const ARRAY_EDITS: Record<Work, (cards: readonly Card[], edit: Edit) => readonly Card[]> = {
  update(cards, { id, index }) {
    const at = indexOf(cards, id)
    const copy = cards.slice()
    copy[at] = { ...cards[at]!, time: index }
    return copy
  },
  move(cards, { id, index }) {
    const copy = cards.slice()
    copy.splice(index, 0, ...copy.splice(indexOf(cards, id), 1))
    return copy
  },
  insert: (cards, { index, card }) => withNew(cards, index, card),
  sorted: (cards, { card }) => withNew(cards, byTime.right(cards, card.time), card),
}

function withArray(work: Work, size: number): Trial {
  const { cards, next } = workload(size)
  const reducer = (held: readonly Card[] = cards, action: UnknownAction): readonly Card[] =>
    action.type === work ? ARRAY_EDITS[work](held, action.payload as Edit) : held
  let store = configureStore({ reducer: { cards: reducer } })
  return {
    step: () => void store.dispatch({ type: work, payload: next() }),
    reset: () => void (store = configureStore({ reducer: { cards: reducer } })),
    outcome: () => digest(store.getState().cards),
  }
}

export const GROUP_EDITS: readonly TimedScenario[] = (Object.keys(TITLES) as Work[]).flatMap(
  (work) =>
    [100_000, 1_000_000].map((size) => ({
      id: `group/${work}/${size}`,
      title: `${TITLES[work]} of ${commas(size)}`,
      contenders: {
        [OURS]: () => withGroupSlice(work, size),
        'array copy': () => withArray(work, size),
      },
    })),
)
