export type Creator = (...args: unknown[]) => { type: string }

/**
 * The dispatcher gives each parameter a box for one value, and adds a box of its own for the rest.
 * So `...items` is `item` here.
 */
const PARAMETERS: Readonly<Record<string, string>> = {
  set: 'key, value',
  setMany: 'source',
  setAll: 'source',
  merge: 'source',
  ensure: 'key',
  remove: 'prefix',
  removeMany: 'prefixes',
  clear: '',
  batch: 'actions',

  add: 'key, input',
  addMany: 'items, by',

  increment: 'key, amount',
  decrement: 'key, amount',
  incrementMany: 'items, by',
  subtract: 'source',
  union: 'source',
  intersect: 'source',
  prune: '',

  append: 'key, item',
  prepend: 'key, item',
  insert: 'key, index, item',
  upsert: 'key, item',
  extend: 'key, items',
  appendMany: 'items, by',
  update: 'key, id, changes',
  move: 'from, id, to, index',
  discard: 'key, id',
  discardAll: 'id, prefix',

  begin: 'id, action',
  settle: 'id',
}

/**
 * A slice's action creators by type. The dispatcher reads parameter names from `toString()`, which
 * in a creator must give the type, so it gets wrappers.
 */
export function dispatcherEntries(actions: object): [type: string, creator: Creator][] {
  const creators = Object.entries(actions as Record<string, Creator & { type: string }>)
  return creators.map(([verb, creator]) => {
    const wrapper: Creator = (...args) => creator(...args)
    const toString = (): string => `${verb}(${PARAMETERS[verb] ?? ''})`
    return [creator.type, Object.assign(wrapper, creator, { toString })]
  })
}
