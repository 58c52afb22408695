import { describe, expect, test } from 'vitest'
import { outcomes } from '../../src/likes/outcomes'
import { referee, type PageEvent } from '../../src/likes/referee'
import type { Receipt } from '../../src/likes/server'

type Event = PageEvent | Receipt

const post = 'Comets'
const countsOf = (count: number) => ({
  Sourdough: 0,
  'Night trains': 0,
  'Tide pools': 0,
  'Old maps': 0,
  [post]: count,
})

const ofLike = (type: string) => (id: string, count?: number) =>
  ({ type, id, post, count }) as Event
const liked = ofLike('liked')
const succeeded = ofLike('succeeded')
const failed = ofLike('failed')
const received = ofLike('received')
const refused = ofLike('refused')
const counted = ofLike('counted')
const asked: Event = { type: 'asked' }
const answered = (count: number): Event => ({ type: 'answered', counts: countsOf(count) })
const shown = (slice: number, recipe = slice): Event => ({
  type: 'shown',
  counts: { slice: countsOf(slice), recipe: countsOf(recipe) },
})

/** Every history starts with a count of 5 on show. */
const after = (history: Event[]) =>
  [asked, answered(5), shown(5), ...history]
    .map((event) => referee.actions.heard(event))
    .reduce(referee.reducer, referee.getInitialState())

const likeA = [liked('a'), shown(6), received('a')]

describe.each(['slice', 'recipe'] as const)('the referee, judging the %s,', (side) => {
  test.each<{ when: string; history: Event[]; right: number[]; wrong: Record<number, string> }>([
    {
      when: 'a like is on its way',
      history: [liked('a')],
      right: [6],
      wrong: { 5: 'tooFew', 7: 'tooMany' },
    },
    {
      when: 'a like has succeeded, and is not yet fetched',
      history: [...likeA, counted('a', 6), succeeded('a'), asked],
      right: [6],
      wrong: { 5: 'tooFew' },
    },
    {
      when: 'an answer lacks a like on its way',
      history: [...likeA, asked, answered(5)],
      right: [6],
      wrong: { 5: 'earlyAnswer', 4: 'tooFew' },
    },
    {
      when: 'an answer lacks a like that has succeeded',
      history: [asked, ...likeA, counted('a', 6), succeeded('a'), answered(5)],
      right: [6],
      wrong: { 5: 'oldAnswer' },
    },
    {
      when: 'an answer holds a like on its way',
      history: [...likeA, counted('a', 6), asked, answered(6)],
      right: [6],
      wrong: { 7: 'tooMany' },
    },
    {
      when: 'an answer with others’ likes overlaps yours',
      history: [...likeA, asked, counted('a', 6), answered(8), succeeded('a')],
      right: [6, 7, 8],
      wrong: { 5: 'tooFew', 9: 'tooMany' },
    },
    {
      when: 'a later answer overlaps nothing',
      history: [...likeA, counted('a', 6), succeeded('a'), asked, answered(8)],
      right: [8],
      wrong: { 6: 'tooFew' },
    },
    {
      when: 'the like that held an answer back has failed',
      history: [...likeA, asked, answered(8), refused('a'), failed('a')],
      right: [8],
      wrong: { 5: 'tooFew' },
    },
    {
      when: 'the server has refused a like, and the page has not heard',
      history: [...likeA, refused('a')],
      right: [5, 6],
      wrong: { 4: 'tooFew', 7: 'tooMany' },
    },
    {
      when: 'a like has failed',
      history: [...likeA, refused('a'), failed('a')],
      right: [5],
      wrong: { 6: 'notUndone', 7: 'tooMany', 4: 'tooFew' },
    },
    {
      when: 'a like never reached the server',
      history: [liked('a'), shown(6), failed('a')],
      right: [5],
      wrong: { 6: 'notUndone' },
    },
    {
      when: 'a reply is lost',
      history: [...likeA, counted('a', 6), failed('a')],
      right: [5, 6],
      wrong: { 7: 'tooMany' },
    },
    {
      when: 'an answer follows a lost reply',
      history: [...likeA, counted('a', 6), failed('a'), asked, answered(6)],
      right: [6],
      wrong: { 5: 'tooFew', 7: 'tooMany' },
    },
    {
      when: 'another tab’s like is counted, and not yet fetched',
      history: [received('b'), counted('b', 6)],
      right: [5],
      wrong: { 6: 'tooMany' },
    },
  ])('knows the right counts when $when', ({ history, right, wrong }) => {
    const [least, most] = [right[0]!, right.at(-1)!]
    const mistakesAt = (count: number) =>
      after([...history, side === 'slice' ? shown(count, least) : shown(least, count)]).mistakes

    for (const count of right) expect(mistakesAt(count)).toEqual([])
    for (const [count, cause] of Object.entries(wrong)) {
      expect(mistakesAt(+count)).toEqual([{ side, post, shown: +count, least, most, cause }])
    }
  })
})

test('a count that stays wrong is one mistake, and is marked until it is right', () => {
  const history = [...likeA, asked, answered(5), shown(6, 5), liked('b'), shown(7, 6)]
  expect(after(history).totals).toEqual({ slice: 0, recipe: 1 })
  expect(after(history).errors.recipe[post]).toBe(-1)

  const mended = after([...history, counted('a', 6), counted('b', 7), asked, answered(7), shown(7)])
  expect(mended.totals).toEqual({ slice: 0, recipe: 1 })
  expect(mended.errors.recipe[post]).toBe(0)
})

test.each([
  { outcome: 'waiting', history: [liked('a')] },
  { outcome: 'sent', history: [liked('a'), received('a')] },
  { outcome: 'sent', history: [received('a'), liked('a')] },
  { outcome: 'sent', history: [...likeA, failed('a')] },
  { outcome: 'counted', history: [...likeA, counted('a', 6), succeeded('a'), counted('b', 7)] },
  { outcome: 'lost', history: [...likeA, counted('a', 6), failed('a')] },
  { outcome: 'lost', history: [...likeA, failed('a'), counted('a', 6)] },
  { outcome: 'failed', history: [...likeA, refused('a'), failed('a')] },
  { outcome: 'failed', history: [liked('a'), failed('a')] },
])('a like is called $outcome by what the server did (%#)', ({ outcome, history }) => {
  expect(outcomes.selectors.selectEntries({ referee: after(history) })).toEqual([[outcome, 1]])
})
