import { expect, test } from 'vitest'
import { sameJson } from '../src/objects.js'

const tag = Symbol('tag')
const sparse = (fields) => Object.assign(new Array(3), fields)

test.each([
  ['a hole and an item', sparse({ 2: 'c' }), sparse({ 0: 'a', 2: 'c' })],
  ['a hole and undefined', sparse({ 2: 'c' }), [undefined, undefined, 'c']],
  ['two values of a symbol field', { [tag]: 1 }, { [tag]: 2 }],
  ['a symbol field and none', { a: 1, [tag]: 1 }, { a: 1 }],
  ['a symbol field of an array and none', sparse({ [tag]: 1 }), sparse({})],
  ['an array and an object', [], {}],
])('%s differ, either way round and at any depth', (_, a, b) => {
  expect([sameJson(a, b), sameJson(b, a), sameJson({ in: [a] }, { in: [b] })]).toEqual([
    false,
    false,
    false,
  ])
})

test('equal holes and equal symbol fields are the same', () => {
  const make = () => ({ list: sparse({ 1: 'b' }), [tag]: { n: 1 } })
  expect(sameJson(make(), make())).toBe(true)
})

test('a part that is shared at every level is not compared once for each way to it', () => {
  function readsFor(depth) {
    let reads = 0
    function make() {
      let node: object = {
        get end() {
          return ++reads > 0
        },
      }
      for (let level = 0; level < depth; level++) node = { left: node, right: node }
      return node
    }
    expect(sameJson(make(), make())).toBe(true)
    return reads
  }
  expect(readsFor(18)).toBe(readsFor(9))
})

test('a deep part that was equal to one object still differs from another', () => {
  const nest = (value) => [[[[[[[[value]]]]]]]]
  const shared = { n: 1 }
  expect(sameJson(nest([shared, shared]), nest([{ n: 1 }, { n: 2 }]))).toBe(false)
})
