import { expect, test } from 'vitest'
import { namesIn, opsOn, survivors, type Op } from '../support/history.js'
import { runsOr, SEED } from '../support/random.js'
import {
  drawCommon,
  drawKey,
  isClosed,
  missedCases,
  pathOf,
  playRooms,
  type Scenario,
} from '../support/room.js'

const whole = (random) => random.int(-3, 5)
const cents = (random) => random.int(-300, 500) / 100
const byKey = (key) => String([key].flat()[0]).length * 100

const TALLIES = {
  'a tally': { options: {} },
  'a tally with a default': { options: { default: 1000 } },
  'a tally with a default for each key': { options: { default: byKey } },
  'a tally of fractions': { options: {}, amount: (random) => cents(random) / 3 },
  'an exact tally': { options: { decimals: 2 }, amount: cents },
  'a bag': { options: { bag: true } },
  'a tally with bounds': { options: { min: 0, max: 6 } },
  'a tally whose floor is above its default': { options: { min: 2 } },
  'a sum accumulator': { options: { accumulator: true }, amount: cents },
}

function scenarioFor({ options, amount = whole }: any, depth): Scenario {
  const { min = -Infinity, max = Infinity } = options
  const defaultOf = (name) =>
    typeof options.default === 'function' ? options.default(pathOf(name)) : (options.default ?? 0)
  const show = (total) =>
    options.bag && total <= 0 ? undefined : Math.min(Math.max(total, min), max)
  const isBare = ({ event }: Op) => ['merge', 'subtract'].includes(event.verb)

  function amountOf(name, op: Op) {
    const { before, after } = op.event
    if (op.type === 'ensure') return 0
    if (before.has(name)) return (after.get(name) ?? 0) - before.get(name)
    const start = isBare(op) ? 0 : defaultOf(name)
    return after.get(name) === show(start) ? 0 : after.get(name) - start
  }

  /** Whether a write started its key from the default. `undefined` if it had no say. */
  function startOf(name, op: Op) {
    if (op.type === 'ensure') return usesDefault(name, survivors(opsOn(name, op.event.seen)).live)
    return op.event.before.has(name) ? undefined : !isBare(op)
  }

  function usesDefault(name, live: Op[]) {
    // A writer's later start replaces its earlier one.
    const starts = new Map()
    for (const op of live) {
      starts.set(op.event.writer, startOf(name, op) ?? starts.get(op.event.writer))
    }
    return [...starts.values()].includes(true) || ![...starts.values()].includes(false)
  }

  function sumOf(name, ops: Op[]) {
    const { winner, live } = survivors(ops)
    if (!winner && live.length === 0) return undefined
    const start = defaultOf(name) && usesDefault(name, live) ? defaultOf(name) : 0
    return live.reduce(
      (total, op) => total + amountOf(name, op),
      winner?.event.after.get(name) ?? start,
    )
  }

  /** A write made while a bound hid part of the sum forgives that part. Those have their own tests. */
  function forgave(name, op: Op) {
    const total = sumOf(name, opsOn(name, op.event.seen)) ?? (isBare(op) ? 0 : defaultOf(name))
    return op.type === 'add' && (total !== (show(total) ?? 0) || !isClosed(op.event.seen))
  }

  return {
    depth,
    filler: 1,
    create: ({ createAccumulatorSlice, createTallySlice, sum }, more) =>
      options.accumulator
        ? createAccumulatorSlice({ accumulator: sum({ decimals: 2 }), ...more })
        : createTallySlice({ ...options, ...more }),
    draw(random, actions) {
      const key = () => drawKey(random, depth)
      const rows = () => random.some(0, 4, () => [key(), amount(random)])
      const by = { key: ([rowKey]) => rowKey, value: ([, value]) => value }
      if (random.chance(0.3)) return drawCommon(random, actions, depth, () => amount(random))
      if (options.accumulator) {
        return random.chance(0.7) ? actions.add(key(), amount(random)) : actions.addMany(rows(), by)
      }
      return random.pick([
        () => actions.increment(key()),
        () => actions.increment(key(), amount(random)),
        () => actions.decrement(key(), amount(random)),
        () => actions.incrementMany(random.some(0, 5, key)),
        () => actions.incrementMany(rows(), by),
        () => actions.subtract(rows()),
        () => actions[random.pick(['prune', 'union', 'union', 'intersect'])](rows()),
      ])()
    },
    judge(held, events) {
      const isBounded = options.bag || min > -Infinity || max < Infinity
      for (const name of namesIn(events, held)) {
        const ops = opsOn(name, events)
        if (isBounded && survivors(ops).live.some((op) => forgave(name, op))) continue
        const total = sumOf(name, ops)
        const expected = total === undefined ? total : show(total)
        if (expected === undefined) {
          expect([name, held.get(name)]).toEqual([name, undefined])
        } else if (amount === cents) {
          expect(held.get(name), name).toBe(Math.round(expected * 100) / 100 + 0)
        } else {
          expect(held.get(name), name).toBeCloseTo(expected, 9)
        }
      }
    },
  }
}

test.each(Object.entries(TALLIES))('%s is on every peer what the merge table says', (label, kind) =>
  playRooms((depth) => scenarioFor(kind, depth), label, SEED, runsOr(2)),
)

test('between them, those rooms met every hard case', () => {
  expect(missedCases()).toEqual([])
})
