// Seeded runs of every kind of slice. A run is judged by what its selectors read after each
// action, never by how its pages are laid out.

import { createHash } from 'node:crypto'
import { createRandom, outcome } from '../support.js'

// Quarters add up exactly in any order, so a total does not depend on a table's form.
const quarter = (random) => (random(40) - 8) / 4
const mills = (random) => (random(9000) - 2000) / 1000
const primitive = (random) => (random(5) ? random(90) : `i${random(9)}`)
const entity = (random) => ({ id: random(90) })
const fields = (random) => ({ [['a', 'b', '__proto__', '$jsan'][random(4)]]: random(9) })
const factor = (random) => [2, 0.5, -1, 1][random(4)]
const selectId = ({ id }) => id
const hashing = { initial: (key) => String(key).length, add: (held, n) => (held * 3 + n) % 97 }
const follow = (on, { increment, decrement }) => {
  on('app/event', ({ payload }) => [increment(payload, 2), decrement(payload)])
}

const tally = (options, input = quarter) => ({ sort: 'tally', options: () => options, input })
const group = (options, input: any = primitive) => ({
  sort: 'group',
  options: () => options,
  input,
})
const folding = (create, input: any = quarter, options = {}) => ({
  sort: 'accumulator',
  options: (core) => ({ accumulator: create(core), ...options }),
  input,
})

const KINDS = {
  tally: tally({}),
  'tally with decimals': tally({ decimals: 2 }, mills),
  'tally as a bag': tally({ bag: true }),
  'tally with default': tally({ default: (key) => String(key).length }),
  'tally with validate, follow and autoBatch': tally(
    { validate: (amount) => amount !== 99, follow, autoBatch: true },
    (random) => (random(20) ? random(6) : 99),
  ),
  group: group({}),
  'group with limit and default': group({ limit: 35, default: ['first'] }),
  'group with selectId': group({ selectId }, entity),
  'unique group': group({ unique: true }),
  'unique group with selectId and limit': group({ unique: true, selectId, limit: 35 }, entity),
  'sum with decimals': folding((core) => core.sum({ decimals: 1 }), mills),
  product: folding((core) => core.product(), factor),
  min: folding((core) => core.min()),
  'max with default': folding((core) => core.max(), quarter, { default: 1 }),
  stats: folding((core) => core.stats()),
  'list with limit': folding((core) => core.list({ limit: 40 }), primitive),
  unique: folding((core) => core.unique(), primitive),
  record: folding((core) => core.record(), fields),
  custom: folding(() => hashing),
  'custom with merge': folding(() => ({ ...hashing, merge: (a, b) => a - b })),
}

export const RUNS = Object.keys(KINDS).flatMap((kind) =>
  [1, 2, 'any'].map((depth) => ({ name: `${kind}, depth ${depth}`, kind, depth })),
)

const KEYS = [
  'a',
  1,
  '1',
  '__proto__',
  '$value',
  '',
  '$jsan',
  'constructor',
  'é😀',
  -0.5,
  '~__proto__',
]
const keyAt = (index) => KEYS[index] ?? (index % 2 ? index : `k${index}`)
const FEW = 7
/** Enough keys to page a table and to split its first leaf. */
const MANY = 76

function createPlayer(core, { name, kind, depth }, seed) {
  const { sort, options: optionsFor, input: randomInput } = KINDS[kind]
  const random = createRandom(`${name}: ${seed}`)
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
  const input = () => randomInput(random)
  const options = optionsFor(core)
  const idOf = options.selectId ?? ((item) => item)

  function addressOf(key) {
    if (depth === 1) return key
    if (depth === 2) return random(12) ? ['a', key] : [key, keyAt(random(2))]
    return random(12) ? ['a', key] : [key, ...times(random(3), () => keyAt(random(2)))]
  }
  function value() {
    if (sort === 'tally') return input()
    if (sort === 'group') return times(1 + random(3), input)
    const { add, initial } = options.accumulator
    return add(initial('k'), input())
  }

  const create = { tally: 'createTallySlice', group: 'createGroupSlice' }[sort]
  const initial = [[addressOf('a'), value()]]
  const slice = core[create ?? 'createAccumulatorSlice']({ name: 's', depth, initial, ...options })
  const { actions } = slice
  const select = slice.getSelectors()
  const addMany = (keys) =>
    (actions[{ tally: 'incrementMany', group: 'appendMany' }[sort]] ?? actions.addMany)(keys, {
      key: (key) => key,
      // Filling a table must not be refused for one of its many rows.
      value: options.validate && keys.length > FEW ? () => 1 : input,
    })

  function randomAction(width, state) {
    const at = () => addressOf(keyAt(random(width)))
    const source = () => times(1 + random(3), () => [at(), value()])
    const one = () => actions[{ tally: 'increment', group: 'append' }[sort] ?? 'add'](at(), input())
    const choices = [
      one,
      one,
      () => addMany(times(5, at)),
      () => actions.set(at(), value()),
      () => actions.setMany(source(), source()),
      () => actions.ensure(at()),
      () => actions.remove(at()),
      () => actions.removeMany([at(), at()]),
      () => actions.batch([one(), actions.remove(at()), one()]),
    ]
    if (kind !== 'custom') choices.push(() => actions.merge(source(), source()))
    if (options.follow) choices.push(() => ({ type: 'app/event', payload: at() }))
    if (sort === 'tally') {
      choices.push(
        () => actions.increment(at()),
        () => actions.decrement(at(), input()),
        () => actions.incrementMany(times(5, at)),
        () => actions.subtract(source()),
        () => actions.union(source()),
        () => actions.intersect([...select.selectEntries(state).slice(1), ...source()]),
        () => actions.prune(),
      )
    }
    if (sort === 'group') {
      choices.push(
        () => actions.extend(at(), times(random(4), input)),
        () => {
          const entries = select.selectEntries(state)
          const [key, items] = entries[random(Math.min(3, entries.length))] ?? [at(), []]
          return actions.discard(key, idOf(items[random(items.length)] ?? input()))
        },
      )
    }
    return choices[random(choices.length)]()
  }

  function read(state) {
    const key = addressOf(keyAt(random(FEW)))
    const calls: any[] = [
      ['selectValue', key],
      ['selectValue', addressOf('absent')],
      ['selectValue', addressOf('absent'), 'fallback'],
      ['selectRequired', key],
      ['selectHas', key],
    ]
    for (const prefix of depth === 1 ? [[]] : [[], 'a']) {
      for (const selector of ['selectKeys', 'selectSize', 'selectEntries', 'selectPlain']) {
        calls.push([selector, prefix])
      }
      if (sort === 'accumulator') continue
      calls.push(['selectTotal', prefix], ['selectTop', 5, prefix], ['selectBottom', 5, prefix])
    }
    if (sort === 'tally') calls.push(['selectTop'], ['selectElements'])
    if (sort === 'group') {
      calls.push(['selectRange', key, 1, -1], ['selectIncludes', key, idOf(input())])
    }
    return calls.map(([selector, ...args]) => outcome(() => select[selector](state, ...args)))
  }

  /** Applies each step's action, and gives the last state with a digest of all that was read. */
  function play(state, steps) {
    const digest = createHash('sha256').update(JSON.stringify(read(state)))
    for (const step of steps) {
      const refusal = outcome(() => void (state = slice.reducer(state, step(state))))
      digest.update(JSON.stringify([refusal, read(state)]))
    }
    return { state, digest: digest.digest('hex').slice(0, 12) }
  }

  const randomSteps = (count, width) => times(count, () => (state) => randomAction(width, state))
  const fill = () => addMany(times(MANY, (index) => addressOf(keyAt(index))))
  const lengthen = () => addMany(times(70, () => (depth === 1 ? 'a' : ['a', 'a'])))
  const shrink = (state) =>
    actions.removeMany(
      select
        .selectEntries(state)
        .slice(FEW)
        .map(([key]) => key),
    )
  const stages = {
    small: randomSteps(30, FEW),
    paged: [fill, ...randomSteps(20, MANY), fill, lengthen],
    shrunk: [...randomSteps(15, MANY), shrink, ...randomSteps(10, FEW)],
    replaced: [
      (state) => actions.setAll(state, [[addressOf('b'), value()]]),
      () => actions.clear(),
      ...randomSteps(5, FEW),
    ],
  }
  return { slice, select, play, stages }
}

/** Plays a run from the initial state, and gives the digest and the state after each stage. */
export function playRun(core, run) {
  const { slice, play, stages } = createPlayer(core, run, 'start')
  const digests = {}
  const states = {}
  let state = slice.getInitialState()
  for (const [stage, steps] of Object.entries(stages)) {
    const result = play(state, steps)
    digests[stage] = result.digest
    states[stage] = state = result.state
  }
  return { digests, states }
}

/** Opens a saved state in a new slice, and gives digests of reading it and of writing on. */
export function resumeRun(core, run, saved) {
  const { select, play, stages } = createPlayer(core, run, 'resume')
  const state = JSON.parse(JSON.stringify(saved))
  return {
    entries: select.selectEntries(state).length,
    opened: play(state, []).digest,
    written: play(state, [...stages.small.slice(0, 10), ...stages.shrunk]).digest,
  }
}
