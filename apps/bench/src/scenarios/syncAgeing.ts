// Documents after many page loads, each of which opens the document, writes a little, and closes.

import { combineSlices, configureStore, type UnknownAction } from '@reduxjs/toolkit'
import { sum } from 'd3-array'
import { randomLcg } from 'd3-random'
import { createGroupSlice } from 'redux-tally'
import { createTallySlice as createReleasedTally } from 'redux-tally-09c4247'
import { createSyncMiddleware as createReleasedSync } from 'redux-tally-09c4247/yjs'
import { createSyncMiddleware } from 'redux-tally/yjs'
import * as Y from 'yjs'
import { createTallyPeer } from '../peers'
import { commas, OURS, type SizeScenario, type TimedScenario } from '../scenario'

interface Card {
  readonly id: number
  readonly text: string
}

interface Page {
  play(load: number): void
  read(): unknown
  close?(): void
}

type OpenPage = (doc: Y.Doc) => Page

const FEED_LIMIT = 20
const CARDS = 30
const COLUMNS = ['todo', 'doing', 'done'] as const
const CHOICES = ['cats', 'dogs', 'fish'] as const

const range = (length: number): number[] => Array.from({ length }, (_, index) => index)
const postsOf = (load: number): string[] => range(10).map((n) => `Post ${n} of page load ${load}`)
const cardOf = (id: number, verb = 'Write'): Card => ({
  id,
  text: `${verb} the card numbered ${id}`,
})

const feed = createGroupSlice.withTypes<{ item: string }>()({ name: 'feed', limit: FEED_LIMIT })
const board = createGroupSlice.withTypes<{ item: Card }>()({
  name: 'board',
  selectId: (card) => card.id,
})
const reducer = combineSlices(feed, board)

function openStore(doc: Y.Doc) {
  const sync = createSyncMiddleware()
  const store = configureStore({
    reducer,
    middleware: (getDefault) => getDefault().concat(sync.middleware),
  })
  const close = sync.startSyncing(doc, [feed, board])
  const dispatch = (action: UnknownAction): void => void store.dispatch(action)
  return { dispatch, getState: store.getState, close }
}

const FEEDS: Record<string, OpenPage> = {
  [OURS](doc) {
    const { dispatch, getState, close } = openStore(doc)
    return {
      play: (load) => postsOf(load).forEach((post) => dispatch(feed.actions.append('all', post))),
      read: () => feed.selectors.selectValue(getState(), 'all'),
      close,
    }
  },
  'Y.Array'(doc) {
    const posts = doc.getArray<string>('feed')
    const append = (post: string): void =>
      doc.transact(() => {
        posts.push([post])
        if (posts.length > FEED_LIMIT) posts.delete(0)
      })
    return { play: (load) => postsOf(load).forEach(append), read: () => posts.toArray() }
  },
}

interface BoardWrites {
  add(card: Card): void
  move(id: number, from: string, to: string): void
  edit(column: string, card: Card): void
  discard(column: string, id: number): void
}

/** A card is added, moved ten loads later, edited ten after that, and discarded ten after that. */
function playBoard({ add, move, edit, discard }: BoardWrites, load: number): void {
  const columnOf = (id: number): string => COLUMNS[1 + (id % 2)]!
  add(cardOf(load))
  if (load >= 10) move(load - 10, 'todo', columnOf(load - 10))
  if (load >= 20) edit(columnOf(load - 20), cardOf(load - 20, 'Review'))
  if (load >= CARDS) discard(columnOf(load - CARDS), load - CARDS)
}

const BOARDS: Record<string, OpenPage> = {
  [OURS](doc) {
    const { dispatch, getState, close } = openStore(doc)
    const { append, move, update, discard } = board.actions
    const writes: BoardWrites = {
      add: (card) => dispatch(append('todo', card)),
      move: (id, from, to) => dispatch(move(from, id, to)),
      edit: (column, card) => dispatch(update(column, card.id, card)),
      discard: (column, id) => dispatch(discard(column, id)),
    }
    return {
      play: (load) => playBoard(writes, load),
      read: () => COLUMNS.map((column) => board.selectors.selectValue(getState(), column)),
      close,
    }
  },
  // One entry for each card, so that two peers who move it at once do not double it.
  'Y.Map'(doc) {
    const cards = doc.getMap<Card & { column: string }>('board')
    const change = (id: number, fields: object): void =>
      void cards.set(String(id), { ...cards.get(String(id))!, ...fields })
    const writes: BoardWrites = {
      add: (card) => change(card.id, { ...card, column: 'todo' }),
      move: (id, _, column) => change(id, { column }),
      edit: (_, card) => change(card.id, card),
      discard: (_, id) => cards.delete(String(id)),
    }
    const cardsIn = (wanted: string): Card[] =>
      [...cards.values()]
        .filter(({ column }) => column === wanted)
        .sort((a, b) => a.id - b.id)
        .map(({ id, text }) => ({ id, text }))
    return { play: (load) => playBoard(writes, load), read: () => COLUMNS.map(cardsIn) }
  },
}

const releasedVotes = createReleasedTally({ name: 'votes' })

const POLLS: Record<string, OpenPage> = {
  [OURS](doc) {
    const { increment, entries } = createTallyPeer(doc)
    return {
      play: (load) => increment(CHOICES[load % 3]!),
      read: () => sum(entries(), ([, count]) => count),
    }
  },
  'release 09c4247'(doc) {
    const sync = createReleasedSync()
    const { dispatch, getState } = configureStore({
      reducer: { votes: releasedVotes.reducer },
      middleware: (getDefault) => getDefault().concat(sync.middleware),
    })
    sync.startSyncing(doc, [releasedVotes])
    return {
      play: (load) => void dispatch(releasedVotes.actions.increment(CHOICES[load % 3]!)),
      read: () => releasedVotes.selectors.selectTotal(getState()),
    }
  },
  // A count for each client and choice, since one for each choice would lose concurrent votes.
  'Y.Map'(doc) {
    const votes = doc.getMap<number>('votes')
    return {
      play(load) {
        const key = `${doc.clientID.toString(36)} ${CHOICES[load % 3]!}`
        votes.set(key, (votes.get(key) ?? 0) + 1)
      },
      read: () => sum(votes.values()),
    }
  },
}

function createClientIds(): () => number {
  const random = randomLcg(0.5)
  return () => Math.floor(random() * 2 ** 32)
}

/** To Yjs, a page load is a new client. Decoding the same document for each would only add time. */
function age(open: OpenPage, loads: number): Y.Doc {
  const [doc, nextId] = [new Y.Doc(), createClientIds()]
  for (const load of range(loads)) {
    doc.clientID = nextId()
    const page = open(doc)
    page.play(load)
    page.close?.()
  }
  return doc
}

/** A vote is the same whatever its page has loaded, so each page starts empty here. */
function agePoll(open: OpenPage, loads: number): Y.Doc {
  const [doc, nextId] = [new Y.Doc(), createClientIds()]
  doc.transact(() => {
    for (const load of range(loads)) {
      const own = Object.assign(new Y.Doc(), { clientID: nextId() })
      open(own).play(load)
      Y.applyUpdate(doc, Y.encodeStateAsUpdate(own))
    }
  })
  return doc
}

function reopen(open: OpenPage, saved: Uint8Array): Page {
  const doc = new Y.Doc()
  Y.applyUpdate(doc, saved)
  return open(doc)
}

const DOCUMENTS = [
  { id: 'feed', title: 'A feed of 20 items, with 10 appends a load', pages: FEEDS, make: age },
  { id: 'board', title: 'A board of 30 cards, with four writes a load', pages: BOARDS, make: age },
  { id: 'poll', title: 'A poll, with one vote a load', pages: POLLS, make: agePoll },
]

const eachOf = <Result>(
  pages: Record<string, OpenPage>,
  run: (open: OpenPage) => Result,
): Record<string, () => Result> =>
  Object.fromEntries(Object.entries(pages).map(([name, open]) => [name, () => run(open)]))

export const AGEING_SIZES: readonly SizeScenario[] = DOCUMENTS.flatMap(
  ({ id, title, pages, make }) =>
    (id === 'poll' ? [200, 1000, 2000] : [200, 2000]).map((loads) => ({
      id: `sync/ageing/${id}/${loads}`,
      title: `${title}, after ${commas(loads)} page loads`,
      sizes: eachOf(pages, async (open) => {
        const saved = Y.encodeStateAsUpdate(make(open, loads))
        return { bytes: saved.length, outcome: reopen(open, saved).read() }
      }),
    })),
)

export const AGEING_TIMES: readonly TimedScenario[] = [1000, 10_000].map((loads) => ({
  id: `sync/ageing/click/${loads}`,
  title: `One vote in a poll after ${commas(loads)} page loads`,
  stepsPerSample: 3,
  contenders: eachOf(POLLS, (open) => {
    const page = reopen(open, Y.encodeStateAsUpdate(agePoll(open, loads)))
    return { step: () => page.play(0), outcome: page.read }
  }),
}))
