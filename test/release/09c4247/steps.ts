// Random writes and thorough reads, for the seeded runs of slices, views and sync.

import { checksum, outcome, range } from '../support.js'

const KEYS = ['a', 1, '__proto__', '1', '$value', '', 'constructor', 'é😀', -0.5]
export const keyAt = (index) => KEYS[index] ?? (index % 2 ? index : `k${index}`)
export const pick = (random, choices) => choices[random(choices.length)]
export const digestOf = (seen) => checksum(JSON.stringify(seen)).slice(0, 12)

/** One of the first `width` keys, as a key or a path for that depth. Most paths start with `a`. */
export function randomKey(random, depth, width) {
  const key = keyAt(random(width))
  if (depth === 1) return key
  if (random(6)) return ['a', key]
  return [key, ...range(depth === 2 ? 1 : random(3)).map(() => keyAt(random(2)))]
}

// Quarters add up exactly in any order.
const quarter = (random) => (random(40) - 12) / 4
export const mills = (random) => (random(9000) - 3000) / 1000
const primitive = (random) => (random(5) ? random(60) : `i${random(9)}`)
const card = (random) => ({ id: random(60), due: random(5) })
export const selectId = ({ id }) => id
export const sortComparer = (a, b) => a.due - b.due

export const tally = (options, input = quarter) => ({
  sort: 'Tally',
  options: () => options,
  input,
})
export const group = (options, input: any = options.selectId ? card : primitive) => ({
  sort: 'Group',
  options: () => options,
  input,
})
export const folding = (create, input: any = quarter) => ({
  sort: 'Accumulator',
  options: (core) => ({ accumulator: create(core) }),
  input,
})

/** A slice of a kind, with makers of random actions for it. */
export function createWriter(core, kind, depth, random) {
  const { sort } = kind
  const options = kind.options(core)
  const slice = core[`create${sort}Slice`]({ name: 's', depth, ...options })
  const { actions } = slice
  const input = () => kind.input(random)
  const inputs = () => range(1 + random(3)).map(input)
  const idOf = options.selectId ?? ((item) => item)
  const [add, addMany] = {
    Tally: [actions.increment, actions.incrementMany],
    Group: [actions.append, actions.appendMany],
    Accumulator: [actions.add, actions.addMany],
  }[sort]

  function value() {
    if (sort === 'Tally') return input()
    if (sort === 'Group') return inputs()
    return options.accumulator.add(options.accumulator.initial('k'), input())
  }
  const fill = (keys) => addMany(keys, { key: (key) => key, value: input })

  /** `entries` are what the slice holds, so that most edits find their item. */
  function randomAction(entries, width, verbs?) {
    const at = () => randomKey(random, depth, width)
    const source = () => range(1 + random(3)).map(() => [at(), value()])
    const makers: any = {
      add: () => add(at(), input()),
      addMany: () => fill(range(4).map(at)),
      set: () => actions.set(at(), value()),
      merge: () => actions.merge(source()),
      ensure: () => actions.ensure(at()),
      remove: () => actions.remove(at()),
      batch: () => actions.batch([makers.add(), makers.remove(), makers.add()]),
    }
    if (sort === 'Tally') {
      Object.assign(makers, {
        decrement: () => actions.decrement(at(), input()),
        subtract: () => actions.subtract(source()),
        union: () => actions.union(source()),
        prune: () => actions.prune(),
      })
    }
    if (sort === 'Group') {
      const [key, items] = pick(random, entries.slice(0, 4)) ?? [at(), []]
      const id = () => idOf(pick(random, items) ?? input())
      const index = () => random(2 * items.length + 5) - items.length - 2
      const to = () => (random(2) ? key : at())
      const replacement = () => (options.selectId ? { ...input(), id: id() } : id())
      Object.assign(makers, {
        append: () => actions.append(key, ...inputs()),
        upsert: () => actions.upsert(key, replacement(), input()),
        move: () => actions.move(key, id(), to()),
        discard: () => actions.discard(key, id()),
        discardAll: () => actions.discardAll(id(), depth === 1 || random(2) ? [] : 'a'),
      })
      if (options.selectId) {
        makers.update = () => actions.update(key, id(), { due: random(5), note: random(9) })
        makers.changeId = () => actions.update(key, id(), { id: id(), due: undefined })
      }
      if (!options.sortComparer) {
        makers.prepend = () => actions.prepend(key, ...inputs())
        makers.insert = () => actions.insert(key, index(), ...inputs())
        makers.moveTo = () => actions.move(key, id(), to(), index())
      }
    }
    return makers[pick(random, verbs ?? Object.keys(makers))]()
  }

  return { slice, fill, randomAction, randomId: () => idOf(input()) }
}

/** What every selector of a slice or a view gives, around one key and one id. */
export function readAll(selectors, state, { sort, depth, key, id }) {
  const calls: any[] = [
    ['selectValue', key],
    ['selectValue', key, 'fallback'],
    ['selectRequired', key],
    ['selectHas', key],
    ['selectEntries'],
    ['selectPlain'],
  ]
  for (const prefix of depth === 1 ? [[]] : [[], 'a']) {
    calls.push(['selectKeys', prefix], ['selectSize', prefix])
    if (sort === 'Accumulator') continue
    calls.push(['selectTotal', prefix], ['selectTop', 5, prefix], ['selectBottom', 5, prefix])
    calls.push(['selectRanking', 1, 4, prefix], ['selectRanking', -3, undefined, prefix])
  }
  if (sort !== 'Accumulator') calls.push(['selectRank', key], ['selectRank', 'a'])
  if (sort === 'Group') {
    calls.push(['selectRange', key, 1, -1], ['selectIncludes', key, id], ['selectKeysOf', id])
  }
  return calls.map(([selector, ...args]) => outcome(() => selectors[selector](state, ...args)))
}

/** Each kind at each of the depths that `depthsAt` gives for its index. */
export const runsOf = (kinds, depthsAt: (index) => any[]) =>
  Object.entries<any>(kinds).flatMap(([name, kind], index) =>
    depthsAt(index).map((depth) => ({ name: `${name}, depth ${depth}`, kind, depth })),
  )
