import * as current from 'redux-tally'
import { expect, test } from 'vitest'
import { namesIn, opsOn, saw, survivors, type Op } from '../support/history.js'
import { runsOr, SEED } from '../support/random.js'
import {
  drawCommon,
  drawKey,
  missedCases,
  nameOf,
  playRooms,
  type Scenario,
} from '../support/room.js'

const whole = (random) => random.int(-9, 9)
const text = { initial: () => '', add: (a, b) => a + b, merge: (a, b) => a + b }
const last = { initial: () => null, add: (_, input) => input, merge: (_, later) => later }
const secret = (random) => `<${random.int(0, 1e9)}>`
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0)

/** `check` gets a key's value, and the values that were merged to make it, with their writes. */
const ACCUMULATORS = {
  max: { make: ({ max }) => max(), check: (held, parts) => expect(held).toBe(Math.max(...parts)) },
  'min with a default': {
    make: ({ min }) => min(),
    default: 3,
    check: (held, parts) => expect([Math.min(...parts), Math.min(3, ...parts)]).toContain(held),
  },
  product: {
    make: ({ product }) => product(),
    input: (random) => random.pick([-1, 0.5, 2, 1.1]),
    check: (held, parts) => expect(held / parts.reduce((a, b) => a * b, 1)).toBeCloseTo(1, 9),
  },
  stats: {
    make: ({ stats }) => stats(),
    input: (random) => whole(random) / 7,
    check(held, parts) {
      expect(held.count).toBe(total(parts.map(({ count }) => count)))
      expect(held.sum).toBeCloseTo(total(parts.map(({ sum }) => sum)), 9)
    },
  },
  record: {
    make: ({ record }) => record(),
    holdsData: true,
    keepsLateFields: true,
    input: (random) =>
      Object.fromEntries(
        random.some(1, 2, () => [random.pick(['x', 'y', '__proto__']), secret(random)]),
      ),
    fieldsOf: Object.entries,
    check(held, parts, ops: Op[]) {
      const fields = new Set<string>(parts.flatMap(Object.keys))
      expect(new Set(Object.keys(held))).toEqual(fields)
      for (const field of fields) {
        const writes = parts.flatMap((part, at) => (Object.hasOwn(part, field) ? at : []))
        const latest = writes.filter((at) => !writes.some((other) => saw(ops[other], ops[at])))
        expect(latest.map((at) => parts[at][field])).toContain(held[field])
      }
    },
  },
  "a user's accumulator, where order matters": {
    make: () => text,
    holdsData: true,
    input: (random) => String.fromCharCode(random.int(97, 122)),
    check: (held, parts) => expect([...held].sort()).toEqual([...parts.join('')].sort()),
  },
  "a user's accumulator that keeps the last input": {
    make: () => last,
    holdsData: true,
    input: secret,
    fieldsOf: (value) => [['', value]],
    check(held, parts, ops: Op[]) {
      const latest = parts.filter((_, at) => !ops.some((other) => saw(other, ops[at])))
      expect(latest).toContain(held)
    },
  },
}

function scenarioFor(kind, depth): Scenario {
  const { check, input = whole, make, holdsData, keepsLateFields, fieldsOf, ...options } = kind
  const accumulator = make(current)
  const valueOf = (one) => accumulator.add(accumulator.initial(''), one)

  function partsOf(name, { type, event: { verb, payload, after } }: Op) {
    if (type === 'set') return [after.get(name)]
    if (type === 'ensure') return []
    const rows =
      payload.entries ??
      (payload.keys ?? [payload.key]).map((key, at) => [key, payload.inputs?.[at] ?? payload.input])
    const own = rows.filter(([key]) => nameOf(key) === name).map(([, value]) => value)
    return verb === 'merge' ? own : own.map(valueOf)
  }

  /** The values that were removed, or that a write which still counts has overwritten. */
  function forgotten(name, ops: Op[]) {
    const { live, cancelling } = survivors(ops, holdsData)
    const fields = (op: Op) => (op.type === 'remove' ? [] : partsOf(name, op).flatMap(fieldsOf))
    const overwrites = (later: Op, op: Op, field) =>
      saw(later, op) && fields(later).some(([each]) => each === field)
    const isOneNewWrite = ([op, other]: Op[]) => !other && live.includes(op) && !op.event.isOld
    const isGone = (op: Op, field) =>
      cancelling.some((reset) => saw(reset, op)) ||
      // A compacted log can bring a value back, and only the write right after it says what it hid.
      isOneNewWrite(ops.filter((later) => overwrites(later, op, field)))
    return ops.flatMap((op) =>
      fields(op).flatMap(([field, value]) => (value && isGone(op, field) ? value : [])),
    )
  }

  return {
    depth,
    filler: valueOf(
      input({ int: () => 100, pick: ([first]) => first, some: (_, __, one) => [one()] }),
    ),
    create: (library, more) =>
      library.createAccumulatorSlice({ accumulator: make(library), ...options, ...more }),
    draw(random, actions) {
      const row = () => [drawKey(random, depth), input(random)]
      // Left to chance, two sets of one key would seldom be rivals.
      if (random.chance(0.3)) {
        const key = depth === 1 ? 'c' : ['c', 'c']
        const one = input(random)
        return random.chance(0.5) ? actions.add(key, one) : actions.set(key, valueOf(one))
      }
      if (random.chance(0.25)) {
        return drawCommon(random, actions, depth, () => valueOf(input(random)))
      }
      if (random.chance(0.7)) return actions.add(...row())
      return actions.addMany(random.some(0, 4, row), {
        key: ([key]) => key,
        value: ([, one]) => one,
      })
    },
    judge(held, events, ending) {
      for (const name of namesIn(events, held)) {
        const ops = opsOn(name, events)
        const { winner, live, cancelling } = survivors(ops, holdsData)
        // A removal that saw the start of a partial result takes the rest of it too.
        const mayBeDropped = (op: Op) =>
          (op.event.isOld || !keepsLateFields) &&
          cancelling.some(
            (reset) =>
              !saw(op, reset) &&
              ops.some((each) => each.event.writer === op.event.writer && saw(reset, each)),
          )
        if (live.some(mayBeDropped)) continue
        // Its page may have had a record's erasure and not yet its copy, and so never saw it.
        if (holdsData && ops.some(({ event }) => event.wasMidUpdate)) continue
        if (ending && fieldsOf) {
          expect(forgotten(name, ops).filter((value) => ending.text.includes(value))).toEqual([])
        }
        // A value that a cancelled write had overwritten may have left the document by then.
        const mayBeErased = (op: Op) =>
          ops.some((other) => ![winner, ...live].includes(other) && saw(other, op))
        if (holdsData && [winner ?? [], live].flat().some(mayBeErased)) continue
        const canStart = (options.default ?? accumulator.initial('')) !== undefined
        const sources = [winner ?? [], live.filter((op) => canStart || op.type !== 'ensure')].flat()
        expect([name, held.has(name)]).toEqual([name, sources.length > 0])
        const parts = sources.flatMap((op) => partsOf(name, op).map((part) => ({ op, part })))
        if (parts.length === 0) continue
        check(
          held.get(name),
          parts.map(({ part }) => part),
          parts.map(({ op }) => op),
        )
      }
    },
  }
}

test.each(Object.entries(ACCUMULATORS))(
  '%s is on every peer what the merge table says',
  (label, kind) => playRooms((depth) => scenarioFor(kind, depth), label, SEED, runsOr(1)),
)

test('between them, those rooms met every hard case', () => {
  expect(missedCases()).toEqual([])
})
