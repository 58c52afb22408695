// What it costs to make a view and read it once, against `createSelector` around one loop.

import { weakMapMemoize } from '@reduxjs/toolkit'
import { randomLcg } from 'd3-random'
import * as library from 'redux-tally'
import { createAccumulatorView, createTallyView, stats, type Stats } from 'redux-tally'
import { flightRows, type Flight } from '../data'
import { heapUsed } from '../heap'
import { createLoopSelector } from '../live/selectors'
import {
  LOOP,
  OURS,
  type PairedScenario,
  type PairedTrial,
  type Scenario,
  type SizeScenario,
} from '../scenario'

// `--against` may name a release from before families, whose users memoise the factory.
const { createViewFamily = weakMapMemoize as typeof library.createViewFamily } = library

interface Message {
  readonly channel: string
  readonly isRead: boolean
}

/** The messages of each team. */
interface Chat {
  readonly teams: readonly (readonly Message[])[]
}

type Reader<Root> = (root: Root) => unknown

const CHANNELS = ['general', 'random', 'support']
const TEAMS = Array.from({ length: 200 }, (_, team) => team)

function chatOf(messageCount: number): Chat {
  const random = randomLcg(0.25)
  const message = (): Message => ({
    channel: CHANNELS[Math.floor(random() * CHANNELS.length)]!,
    isRead: random() < 0.2,
  })
  return { teams: TEAMS.map(() => Object.freeze(Array.from({ length: messageCount }, message))) }
}

const unreadView = (team: number) =>
  createTallyView({
    name: 'unread',
    from: (root: Chat) => root.teams[team],
    where: (message) => !message.isRead,
    by: (message) => message.channel,
  })

const unreadSelector = (team: number) =>
  createLoopSelector([(root: Chat) => root.teams[team]!], (messages) => {
    const counts = new Map<string, number>()
    for (const { channel, isRead } of messages) {
      if (!isRead) counts.set(channel, (counts.get(channel) ?? 0) + 1)
    }
    return counts
  })

/** Each keeps all that it made, as a component would. */
const UNREAD_READERS = {
  [OURS](team: number): Reader<Chat> {
    const view = unreadView(team)
    return (root) => view.selectors.selectValue(root, 'general')
  },
  [LOOP](team: number): Reader<Chat> {
    const select = unreadSelector(team)
    return (root) => select(root).get('general') ?? 0
  },
}

const MAKE: PairedScenario = {
  id: 'cost/make',
  title: 'Make a view of 5 rows, and read it',
  names: [OURS, LOOP],
  createTrial() {
    const { teams } = chatOf(5)
    let step = 0
    return {
      // Rows that no view has seen, since views of one array share some of their work.
      nextState: (): Chat => ({ teams: [Object.freeze([...teams[step++ % teams.length]!])] }),
      createReaders: Object.values(UNREAD_READERS).map(
        (create) => () => (root) => create(0)(root as Chat),
      ),
      statesPerSample: 500,
      warmUpReads: 20_000,
    }
  },
}

const heapOf = (create: (team: number) => Reader<Chat>) => async () => {
  const roots = Array.from({ length: 10 }, () => chatOf(5))
  const before = await heapUsed()
  const readers = roots.map(() => TEAMS.map(create))
  const readAll = (): unknown => roots.map((root, at) => readers[at]!.map((read) => read(root)))
  readAll()
  const bytes = ((await heapUsed()) - before) / readers.flat().length
  return { bytes, outcome: readAll() }
}

const HEAP: SizeScenario = {
  id: 'cost/heap',
  title: 'The heap that a view of 5 rows keeps',
  sizes: { [OURS]: heapOf(UNREAD_READERS[OURS]), [LOOP]: heapOf(UNREAD_READERS[LOOP]) },
}

function readsByFamily(): Reader<Chat> {
  const unreadIn = createViewFamily(unreadView)
  return (root) => TEAMS.map((team) => unreadIn(team).selectors.selectValue(root, 'general'))
}

function readsBySelectors(): Reader<Chat> {
  const unreadIn = weakMapMemoize(unreadSelector)
  return (root) => TEAMS.map((team) => unreadIn(team)(root).get('general') ?? 0)
}

const FAMILY: PairedScenario = {
  id: 'cost/family',
  title: '200 views of a family, 10 rows each: one row changes, and all are read',
  names: [OURS, LOOP],
  createTrial() {
    const random = randomLcg(0.5)
    let { teams } = chatOf(10)
    function nextState(): Chat {
      const team = Math.floor(random() * teams.length)
      const index = Math.floor(random() * 10)
      const edited = teams[team]!.map((message, at) =>
        at === index ? { ...message, isRead: !message.isRead } : message,
      )
      teams = teams.map((messages, at) => (at === team ? Object.freeze(edited) : messages))
      return { teams }
    }
    const createReaders = [readsByFamily, readsBySelectors]
    return { nextState, createReaders, statesPerSample: 50 } as PairedTrial
  },
}

interface Schedule {
  readonly flights: readonly Flight[]
}

const from = (root: Schedule): readonly Flight[] => root.flights

function firstRead(
  id: string,
  title: string,
  createReaders: readonly (() => Reader<Schedule>)[],
): PairedScenario {
  return {
    id: `cost/first/${id}`,
    title: `A first read of 2,000 flights, ${title}`,
    names: [OURS, LOOP],
    async createTrial() {
      const flights = (await flightRows()).slice(0, 2000)
      return {
        nextState: (): Schedule => ({ flights: Object.freeze([...flights]) }),
        createReaders,
        isCold: true,
        statesPerSample: 16,
      } as PairedTrial
    },
  }
}

const SUMS = firstRead('sum', 'summed by origin', [
  () => {
    const { selectValue } = createTallyView({
      name: 'miles',
      from,
      by: { key: (flight) => flight.origin, value: (flight) => flight.distance },
    }).selectors
    return (root) => selectValue(root, 'LAX')
  },
  () => {
    const select = createLoopSelector([from], (flights) => {
      const miles = new Map<string, number>()
      for (const { origin, distance } of flights) {
        miles.set(origin, (miles.get(origin) ?? 0) + distance)
      }
      return miles
    })
    return (root) => select(root).get('LAX')
  },
])

const ROUTES = firstRead('depth', 'counted by origin and destination', [
  () => {
    const { selectValue } = createTallyView({
      name: 'routes',
      from,
      depth: 2,
      by: (flight) => [flight.origin, flight.destination],
    }).selectors
    return (root) => selectValue(root, ['LAX', 'PHX'])
  },
  () => {
    const select = createLoopSelector([from], (flights) => {
      const routes = new Map<string, Map<string, number>>()
      for (const { origin, destination } of flights) {
        let counts = routes.get(origin)
        if (!counts) routes.set(origin, (counts = new Map<string, number>()))
        counts.set(destination, (counts.get(destination) ?? 0) + 1)
      }
      return routes
    })
    return (root) => select(root).get('LAX')!.get('PHX')
  },
])

/** The two sides round the last digits of a variance differently. */
const rounded = ({ count, sum, mean, min, max, variance }: Stats): unknown =>
  [count, sum, mean, min, max, variance].map((figure) => Math.round(figure! * 1000))

const DELAYS = firstRead('stats', 'with stats() of the delay by origin', [
  () => {
    const { selectValue } = createAccumulatorView({
      name: 'delays',
      from,
      accumulator: stats(),
      by: { key: (flight) => flight.origin, value: (flight) => flight.delay },
    }).selectors
    return (root) => rounded(selectValue(root, 'LAX'))
  },
  () => {
    // Welford's method, in one object for each key.
    const select = createLoopSelector([from], (flights) => {
      const delays = new Map<string, Record<keyof Stats | 'spread', number>>()
      for (const { origin, delay } of flights) {
        let held = delays.get(origin)
        if (!held) {
          held = { count: 0, sum: 0, mean: 0, min: delay, max: delay, variance: 0, spread: 0 }
          delays.set(origin, held)
        }
        const distance = delay - held.mean
        held.sum += delay
        held.mean += distance / ++held.count
        held.spread += distance * (delay - held.mean)
        held.min = Math.min(held.min, delay)
        held.max = Math.max(held.max, delay)
      }
      for (const held of delays.values()) held.variance = held.spread / (held.count - 1)
      return delays
    })
    return (root) => rounded(select(root).get('LAX')!)
  },
])

export const VIEW_COSTS: readonly Scenario[] = [MAKE, HEAP, FAMILY, SUMS, ROUTES, DELAYS]
