// What each group action does, said with whole arrays.

export function createGroupModel(options) {
  const { unique, limit = Infinity, sortComparer, keepEmpty, selectId = (item) => item } = options
  const indexOf = (items, id) => items.findIndex((item) => selectId(item) === id)
  const isRepeat = (items, item) => unique && indexOf(items, selectId(item)) >= 0
  const inOrder = (items) => (sortComparer ? items.toSorted(sortComparer) : items)

  const appended = (items, item) =>
    isRepeat(items, item) ? items : inOrder([...items, item]).slice(-limit)

  function inserted(items, index, given) {
    const added = given.filter((item, at) => !isRepeat([...items, ...given.slice(0, at)], item))
    const all = items.toSpliced(index, 0, ...added)
    const [before, after] = [items.slice(0, index), items.slice(index)]
    const isNearerFront = items.length === 0 ? index <= 0 : before.length < after.length
    return isNearerFront ? all.slice(0, limit) : all.slice(-limit)
  }

  const replaced = (items, index, item) =>
    inOrder(items.with(index, item).filter((each, at) => at === index || !isRepeat([item], each)))

  function upserted(items, item) {
    const index = indexOf(items, selectId(item))
    return index < 0 ? appended(items, item) : replaced(items, index, item)
  }

  const start = (options.default ?? []).reduce(appended, [])
  const grow = (model, at, edit) => model.set(at, edit(model.get(at) ?? start))
  const shrinkTo = (model, at, rest) =>
    model.set(at, rest.length > 0 || keepEmpty ? rest : undefined)
  const adding =
    (edit) =>
    (model, at, ...given) => {
      if (given.length > 0) grow(model, at, (items) => edit(items, given))
    }
  /** For an action that does nothing unless the group holds the id. */
  const withItem =
    (run) =>
    (model, at, id, ...rest) => {
      const items = model.get(at) ?? []
      const index = indexOf(items, id)
      if (index >= 0) run({ model, at, items, index }, ...rest)
    }

  return {
    holds: (items, id) => indexOf(items, id) >= 0,
    append: adding((items, given) => given.reduce(appended, items)),
    upsert: adding((items, given) => given.reduce(upserted, items)),
    prepend: adding((items, given) => inserted(items, 0, given)),
    insert: (model, at, index, ...rest) =>
      adding((items, given) => inserted(items, index, given))(model, at, ...rest),
    set: (model, at, given) => model.set(at, given.reduce(appended, [])),
    remove: (model, at) => model.remove(at),
    discard: withItem(({ model, at, items, index }) =>
      shrinkTo(model, at, items.toSpliced(index, 1)),
    ),
    update: withItem(({ model, at, items, index }, changes) =>
      model.set(at, replaced(items, index, { ...items[index], ...changes })),
    ),
    move: withItem(({ model, at, items, index }, to, place) => {
      model.set(at, items.toSpliced(index, 1))
      grow(model, to, (held) =>
        place === undefined ? appended(held, items[index]) : inserted(held, place, [items[index]]),
      )
      shrinkTo(model, at, model.get(at))
    }),
    discardAll(model, id, prefix = []) {
      for (const [path, items] of model.entries(prefix)) {
        const rest = items.filter((item) => selectId(item) !== id)
        if (rest.length < items.length) shrinkTo(model, [...prefix, ...path], rest)
      }
    },
  }
}
