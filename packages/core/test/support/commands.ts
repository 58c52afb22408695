// Random actions, each with its effect on the model.

import fc from 'fast-check'
import { AWKWARD_KEYS, range } from './harness.js'
import { Model } from './model.js'

const KEYS = [...AWKWARD_KEYS, ...range(15), ...range(15, String), ...range(40, (n) => `k${n}`)]
/** Most paths start with one of these, so that inner tables and groups grow large too. */
export const HOT_KEYS = ['__proto__', 7, '7']

const anyKey = fc.constantFrom(...KEYS)
const key = fc.oneof(anyKey, fc.constantFrom(...HOT_KEYS))

export function paths(depth) {
  const [minLength, maxLength] = depth === 'any' ? [1, 3] : [depth, depth]
  return fc.array(key, { minLength, maxLength })
}

export function commands(kind, depth) {
  const keep = kind.keep ?? ((value) => value)
  const [addVerb, addManyVerb] = kind.verbs
  const arg = (path) => (depth === 1 ? path[0] : path)
  const path = paths(depth)
  const prefix = fc.tuple(path, fc.nat(2)).map(([keys, length]) => keys.slice(0, length + 1))
  const many = (arbitrary) => fc.array(arbitrary, { maxLength: 160, size: 'max' })
  const rows = many(fc.tuple(path, kind.input))
  const entries = rows.map((all) => all.map(([at, input]) => [at, kind.toValue(input)]))
  const source = (all) => all.map(([at, value]) => [arg(at), value])

  const add = (model, at, input) =>
    model.set(at, keep(kind.add(model.get(at) ?? kind.initial, input)))
  const set = (model, at, value) => model.set(at, keep(value))
  const merge = (model, at, value) =>
    set(model, at, model.get(at) === undefined ? value : kind.merge(model.get(at), value))

  /** `singles` is the same work as `[verb, ...args]`, one write at a time. */
  const command = (verb, args, run, singles?) => ({ verb, args, run, singles })
  const withEntries = (verb, step) =>
    entries.map((all) =>
      command(
        verb,
        [source(all)],
        (model) => all.forEach(([at, value]) => step(model, at, value)),
        source(all).map((entry) => [verb, [entry]]),
      ),
    )

  const addOne = fc
    .tuple(path, kind.input)
    .map(([at, input]) => command(addVerb, [arg(at), input], (model) => add(model, at, input)))
  const removeOne = prefix.map((at) => command('remove', [arg(at)], (model) => model.remove(at)))
  const all = [
    addOne,
    removeOne,
    rows.map((items) =>
      command(
        addManyVerb,
        [items, { key: ([at]) => arg(at), value: ([, input]) => input }],
        (model) => items.forEach(([at, input]) => add(model, at, input)),
        items.map(([at, input]) => [addVerb, arg(at), input]),
      ),
    ),
    fc
      .tuple(path, kind.input.map(kind.toValue))
      .map(([at, value]) => command('set', [arg(at), value], (model) => set(model, at, value))),
    path.map((at) =>
      command('ensure', [arg(at)], (model) => set(model, at, model.get(at) ?? kind.initial)),
    ),
    withEntries('setMany', set),
    withEntries('merge', merge),
    entries.map((given) =>
      command('setAll', [source(given)], (model) => {
        model.remove([])
        given.forEach(([at, value]) => set(model, at, value))
      }),
    ),
    fc.shuffledSubarray(KEYS, { minLength: 50 }).chain((keys) =>
      fc.constantFrom([], ...(depth === 1 ? [] : [['7']])).map((start) => {
        const prefixes = keys.map((each) => [...start, each])
        return command('removeMany', [prefixes.map(arg)], (model) =>
          prefixes.forEach((at) => model.remove(at)),
        )
      }),
    ),
    fc.constant(command('clear', [], (model) => model.remove([]))),
    fc
      .array(fc.oneof(addOne, removeOne))
      .map((steps) => command('batch', steps, (model) => steps.forEach((step) => step.run(model)))),
  ]

  if (kind.isTally) {
    const prune = (model) =>
      model.entries().forEach(([at, count]) => count <= 0 && model.set(at, undefined))
    const countAll = (items) =>
      command(
        'incrementMany',
        [items.map(arg)],
        (model) => items.forEach((at) => add(model, at, 1)),
        items.map((at) => ['increment', arg(at)]),
      )
    const withMultiset = (verb, combine) =>
      entries.map((given) =>
        command(verb, [source(given)], (model) => {
          const other = new Model()
          given.forEach(([at, count]) => other.set(at, kind.add(other.get(at) ?? 0, count)))
          combine(model, other)
          prune(model)
        }),
      )
    all.push(
      fc
        .tuple(path, kind.input)
        .map(([at, amount]) =>
          command('decrement', [arg(at), amount], (model) => add(model, at, -amount)),
        ),
      many(path).map(countAll),
      // Keys in two spellings would nearly always keep this verb off its fast path.
      many(path.map((at) => at.map(String))).map(countAll),
      withEntries('subtract', (model, at, count) =>
        set(model, at, kind.add(model.get(at) ?? 0, -count)),
      ),
      fc.constant(command('prune', [], prune)),
      withMultiset('union', (model, other) =>
        other
          .entries()
          .forEach(([at, count]) => count > (model.get(at) ?? 0) && set(model, at, count)),
      ),
      withMultiset('intersect', (model, other) =>
        model.entries().forEach(([at, count]) => {
          const smaller = Math.min(count, other.get(at) ?? 0)
          model.set(at, smaller > 0 ? keep(smaller) : undefined)
        }),
      ),
    )
  }

  if (kind.idOf) {
    const hotPath = fc.constant(range(depth === 'any' ? 1 : depth, () => 7))
    const discard = (model, at, id) => {
      const index = (model.get(at) ?? []).findIndex((item) => kind.idOf(item) === id)
      if (index < 0) return
      const rest = model.get(at).toSpliced(index, 1)
      model.set(at, rest.length > 0 ? rest : undefined)
    }
    const discardAt = (at, id) =>
      command('discard', [arg(at), id], (model) => discard(model, at, id))
    const extend = fc.tuple(hotPath, many(kind.input)).map(([at, items]) =>
      command(
        'extend',
        [arg(at), items],
        (model) => items.forEach((item) => add(model, at, item)),
        items.map((item) => ['append', arg(at), item]),
      ),
    )
    const discards = fc.tuple(hotPath, many(kind.input.map(kind.idOf))).map(([at, ids]) => {
      const steps = [...ids, ...ids].map((id) => discardAt(at, id))
      return command('batch', steps, (model) => steps.forEach((step) => step.run(model)))
    })
    all.push(extend, extend, discards, discards)
  }

  // Left to chance, few sequences would grow past the readable form and then shrink back into it.
  const some = fc.array(fc.oneof(...all), { minLength: 2, maxLength: 5 })
  const grow = fc.tuple(...KEYS.map(() => kind.input)).map((inputs) => {
    const filled = KEYS.map((first, index) => [
      [first, ...(depth === 2 ? [7] : [])],
      kind.toValue(inputs[index]),
    ])
    return command('merge', [source(filled)], (model) =>
      filled.forEach(([at, value]) => merge(model, at, value)),
    )
  })
  const shrink = fc
    .shuffledSubarray(KEYS, { minLength: KEYS.length - 10 })
    .map((keys) =>
      command('removeMany', [keys], (model) => keys.forEach((each) => model.remove([each]))),
    )
  return fc.tuple(some, grow, some, shrink, some).map((parts) => parts.flat())
}

export function toAction(slice, { verb, args }) {
  return verb === 'batch'
    ? slice.actions.batch(args.map((step) => toAction(slice, step)))
    : slice.actions[verb](...args)
}
