import {
  createAccumulatorView,
  createGroupView,
  createTallySlice,
  createTallyView,
  createViewFamily,
  max,
  skipToken,
  type SkipToken,
} from 'redux-tally'
import { useAccumulator, useGroup, useKeys, useTally } from 'redux-tally/react'
import { expectTypeOf, test } from 'vitest'

interface Message {
  team: string
  channel: 'news' | 'chat'
  at: number
}
interface Query {
  teams: readonly string[]
  since?: Date
}
interface Root {
  messages: Message[]
}
const from = (root: Root) => root.messages

const unreadIn = createViewFamily((team: string) =>
  createTallyView({
    name: 'unread',
    from: (root: Root) => root.messages,
    where: (message) => message.team === team,
    by: (message) => message.channel,
  }),
)

test("a family has make's parameters, and gives its view as it would be alone", () => {
  const alone = createTallyView({ name: 'unread', from, by: (message) => message.channel })
  expectTypeOf(unreadIn).parameters.toEqualTypeOf<[team: string]>()
  expectTypeOf(unreadIn('red')).toEqualTypeOf(alone)
  expectTypeOf(useTally(unreadIn('red'), 'news')).toEqualTypeOf<number>()
  // @ts-expect-error a team is a string
  unreadIn(1)
  // @ts-expect-error the team is missing
  unreadIn()
  // @ts-expect-error make does not take skipToken
  unreadIn(skipToken)
  // @ts-expect-error no such channel
  useTally(unreadIn('red'), 'sport')
  // @ts-expect-error a family is no view until it is called
  useTally(unreadIn, 'news')
  // @ts-expect-error not the root state
  unreadIn('red').selectors.selectTotal({})
})

test('every sort of view may be made, from an interface, skipToken or a default', () => {
  const listed = createViewFamily((query: Query | SkipToken, limit = 10) =>
    createGroupView({
      name: 'listed',
      from,
      depth: 2,
      limit,
      where: ({ team }) => query !== skipToken && query.teams.includes(team),
      by: ({ team, channel }) => [team, channel],
    }),
  )
  expectTypeOf(listed).parameter(1).toEqualTypeOf<number | undefined>()
  expectTypeOf(useGroup(listed(skipToken), ['red', 'news'])).toEqualTypeOf<readonly Message[]>()
  // @ts-expect-error a misspelled field
  listed({ teams: [], sinse: new Date() })

  const latest = createViewFamily((...teams: string[]) =>
    createAccumulatorView({
      name: 'latest',
      from,
      accumulator: max(),
      where: ({ team }) => teams.includes(team),
      by: { key: ({ channel }) => channel, value: ({ at }) => at },
    }),
  )
  expectTypeOf(useAccumulator(latest('a', 'b'), 'news')).toEqualTypeOf<number | undefined>()
})

test('a generic make gives a generic family', () => {
  const countedBy = createViewFamily(<Field extends keyof Message>(field: Field) =>
    createTallyView({ name: 'facet', from, by: (message) => message[field] }),
  )
  expectTypeOf(useKeys(countedBy('at'))).toEqualTypeOf<readonly number[]>()
})

test('make must return one view', () => {
  // @ts-expect-error a slice
  createViewFamily((name: string) => createTallySlice({ name }))
  // @ts-expect-error several views
  createViewFamily((team: string) => ({ unread: unreadIn(team) }))
  // @ts-expect-error a promise
  createViewFamily(async (team: string) => unreadIn(team))
  // @ts-expect-error sometimes nothing
  createViewFamily((team?: string) => (team ? unreadIn(team) : undefined))
  // @ts-expect-error a view in place of make
  createViewFamily(unreadIn('red'))
})
