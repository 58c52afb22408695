// Random edits of groups, each with its effect on the model.

import fc from 'fast-check'
import { createGroupModel } from './groupModel.js'
import { range } from './harness.js'

const COLD_KEYS = range(45, (n) => `k${n}`)
/** The first ids are common, so that the small groups share them. */
export const IDS = [0, '0', 1, '__proto__', ...range(90, (n) => n + 2)]

export function groupCommands(options, depth) {
  const rules = createGroupModel(options)
  const arg = (path) => (depth === 1 ? path[0] : path)
  const hotKey = fc.constantFrom('__proto__', 7, '7')
  const coldKey = fc.constantFrom(...COLD_KEYS)
  const pathOf = (key) =>
    depth === 1
      ? fc.tuple(key)
      : fc.oneof(
          fc.tuple(key, fc.constant(7)),
          fc.tuple(fc.constant(7), key),
          ...(depth === 'any' ? [fc.tuple(key)] : []),
        )
  const path = fc.oneof(
    { arbitrary: pathOf(hotKey), weight: 3 },
    { arbitrary: pathOf(coldKey), weight: 1 },
  )
  const prefix = fc.tuple(path, fc.nat(2)).map(([keys, length]) => keys.slice(0, length))
  const commonId = fc.constantFrom(...IDS.slice(0, 4))
  const id = fc.oneof(commonId, fc.constantFrom(...IDS))
  const toItem = (each, n) => (options.selectId ? { id: each, n } : each)
  const item = fc.tuple(id, fc.nat(4)).map(([each, n]) => toItem(each, n))
  const items = fc.oneof(
    fc.array(item, { maxLength: 3 }),
    fc.array(item, { maxLength: 90, size: 'max' }),
  )
  const index = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -70, max: 70 }))

  /** `args` are for the slice, and `modelArgs` are the same with every key as a path. */
  const command = (verb, args, modelArgs, singles?) => ({
    verb,
    args,
    singles,
    run: (model) => rules[verb](model, ...modelArgs),
  })
  const keyed = (verb, at, ...rest) => command(verb, [arg(at), ...rest], [at, ...rest])
  const batchOf = (steps) => ({
    verb: 'batch',
    args: steps,
    singles: steps,
    run: (model) => steps.forEach((step) => step.run(model)),
  })
  const adding = (verb) =>
    fc.tuple(path, items).map(([at, given]) => ({
      ...keyed(verb, at, ...given),
      singles: given.map((each) => keyed(verb, at, each)),
    }))
  const appendMany = (rows) => ({
    ...batchOf(rows.map(([at, each]) => keyed('append', at, each))),
    verb: 'appendMany',
    args: [rows, { key: ([at]) => arg(at), value: ([, each]) => each }],
  })

  const edits = [
    fc.tuple(path, id).map((args) => keyed('discard', ...args)),
    fc
      .tuple(
        path,
        id,
        fc.option(path),
        options.sortComparer ? fc.constant(undefined) : fc.option(index, { nil: undefined }),
      )
      .map(([from, each, other, place]) => {
        const to = other ?? from
        return command('move', [arg(from), each, arg(to), place], [from, each, to, place])
      }),
    fc.tuple(path, item).map((args) => keyed('upsert', ...args)),
  ]
  if (options.selectId) {
    const changes = fc.record(
      { id, n: fc.nat(4), note: fc.nat(1) },
      { requiredKeys: [], noNullPrototype: true },
    )
    const update = fc.tuple(path, id, changes).map((args) => keyed('update', ...args))
    edits.push(update, update, update)
  }
  if (!options.sortComparer) {
    edits.push(fc.tuple(path, index, item).map((args) => keyed('insert', ...args)))
  }
  const edit = fc.oneof(...edits)
  const manyEdits = fc.array(edit, { maxLength: 25, size: 'max' }).map(batchOf)
  const all = [
    ...[edit, edit, manyEdits, manyEdits, adding('append'), adding('upsert')],
    fc.tuple(path, items).map((args) => keyed('set', ...args)),
    fc.tuple(id, prefix).map((args) => command('discardAll', args, args)),
    fc.array(fc.tuple(path, item), { maxLength: 90, size: 'max' }).map(appendMany),
    ...(options.sortComparer
      ? []
      : [
          fc.tuple(path, items).map(([at, given]) => keyed('prepend', at, ...given)),
          fc
            .tuple(path, index, items)
            .map(([at, place, given]) => keyed('insert', at, place, ...given)),
        ]),
  ]

  // Left to chance, few tables or lists would grow into the paged form and shrink back out of it.
  const spread = (key) =>
    depth === 1
      ? [[key]]
      : [
          [key, 7],
          [7, key],
        ]
  const grow = fc.constant(
    appendMany([
      ...COLD_KEYS.flatMap((key, n) => spread(key).map((at) => [at, toItem(IDS[n % 4], 0)])),
      ...IDS.map((each, n) => [spread(7)[0], toItem(each, n % 5)]),
    ]),
  )
  const shrink = fc
    .shuffledSubarray(IDS, { minLength: IDS.length - 10 })
    .map((ids) => batchOf(ids.map((each) => command('discardAll', [each], [each]))))
  const some = (count) => fc.array(fc.oneof(...all), { minLength: count, maxLength: count })
  return fc.noBias(fc.tuple(some(2), grow, some(12), shrink, some(4)).map((parts) => parts.flat()))
}
