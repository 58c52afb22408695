// One slice of each sort, for what must hold of them all.

import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  record,
  stats,
} from 'redux-tally'

export const tally = (options = {}): any => createTallySlice({ name: 's', ...options })
export const group = (options = {}): any => createGroupSlice({ name: 's', ...options })
export const cards = (options = {}) => group({ selectId: ({ id }) => id, ...options })
export const folding = (accumulator, options = {}): any =>
  createAccumulatorSlice({ name: 's', accumulator, ...options })

/** `add` makes one write to a key, and `count` tells how many of those a peer shows there. */
export const SORTS = [
  {
    sort: 'a tally',
    create: tally,
    add: ({ write }, key = 'x') => write.increment(key),
    count: ({ read }, key = 'x') => read.selectValue(key),
    valueOf: (count) => count,
  },
  {
    sort: 'a group',
    create: group,
    add: ({ write }, key = 'x') => write.append(key, 'item'),
    count: ({ read }, key = 'x') => read.selectValue(key).length,
    valueOf: (count) => Array(count).fill('item'),
  },
  {
    sort: 'an accumulator',
    create: (options?) => folding(stats(), options),
    add: ({ write }, key = 'x') => write.add(key, 1),
    count: ({ read }, key = 'x') => read.selectValue(key).count,
    valueOf: (count) => Array(count).fill(1).reduce(stats().add, stats().initial('x')),
  },
]

export const records = (options = {}) => folding(record(), options)
