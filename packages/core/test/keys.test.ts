import { createGroupSlice, createTallySlice, watch } from 'redux-tally'
import { grouped, increment, tallied, withDefault } from 'redux-tally/plain'
import { describe, expect, test } from 'vitest'
import { mount, refusal } from './support/harness.js'

const { slice, store, write, read } = mount(createTallySlice({ name: 's' }))
const deep = mount(createGroupSlice({ name: 's', depth: 2 }))

const READS = {
  selectValue: (key) => read.selectValue(key),
  selectHas: (key) => read.selectHas(key),
  selectRank: (key) => read.selectRank(key),
  'a path to read': (key) => deep.read.selectRange(['a', key], 0),
  'a prefix to read': (key) => deep.read.selectTotal([key]),
  watch: (key) => watch(store, slice, [key], () => {}),
}
const OTHERS = {
  increment: (key) => write.increment(key),
  'a row of incrementMany': (key) => write.incrementMany(['a', key]),
  'a row of appendMany': (key) => deep.write.appendMany([1], () => ['a', key]),
  'a pair in a source': (key) => write.merge([[key, 1]]),
  tallied: (key) => tallied([key]),
  grouped: (key) => grouped([1], () => key),
  'the plain increment': (key) => increment({}, key),
  withDefault: (key) => withDefault({}, () => 0).get(key),
}

describe.each(Object.entries({ ...READS, ...OTHERS }))('a bad key in %s', (name, use) => {
  test.each([
    [undefined, name in READS ? '?? skipToken' : "?? 'none'"],
    [null, name in READS ? '?? skipToken' : "?? 'none'"],
    [true, 'String()'],
    [new Date(0), 'getTime()'],
    [{ id: 1 }, 'its id'],
  ])('that is %o gets the advice %s, and no other', (key, advice) => {
    const { message } = refusal(() => use(key), 'INVALID_KEY')
    const all = ['?? skipToken', "?? 'none'", ' String()', 'getTime()', 'its id']
    expect(all.filter((each) => message.includes(each)).map((each) => each.trim())).toEqual([
      advice,
    ])
  })
})
