import { enableMapSet, produce } from 'immer'
import { list, max, record, stats } from 'redux-tally'
import { accumulate, append, getOrInsert, increment, toPlain, withDefault } from 'redux-tally/plain'
import { afterAll, describe, expect, test, vi } from 'vitest'
import { AWKWARD_KEYS, refusal } from '../support/harness.js'

enableMapSet()
const prototypeBefore = Object.getOwnPropertyDescriptors(Object.prototype)
afterAll(() => expect(Object.getOwnPropertyDescriptors(Object.prototype)).toEqual(prototypeBefore))

const directly = (mapping, change) => (change(mapping), mapping)
const drafted = (mapping, change) => produce(mapping, (draft) => void change(draft))

describe.each([
  ['an object', () => ({}), directly],
  ['a Map', () => new Map(), directly],
  ['a draft of an object', () => ({}), drafted],
  ['a draft of a Map', () => new Map(), drafted],
])('on %s', (name, create, edit) => {
  function write(mapping) {
    increment(mapping, ['n', 1])
    increment(mapping, ['n', '1'], 2)
    append(mapping, 'items', 1, [2])
    append(mapping, ['not', 'made'])
    accumulate(mapping, 'best', 3, max())
    accumulate(mapping, 'last', { n: 1 }, list({ limit: 2 }))
    getOrInsert(mapping, ['a', 'b'], () => []).push('x')
  }

  test('a write creates what it needs, and one mapping holds several kinds', () => {
    expect(toPlain(edit(edit(create(), write), write))).toEqual({
      n: { 1: 6 },
      items: [1, [2], 1, [2]],
      best: 3,
      last: [{ n: 1 }, { n: 1 }],
      a: { b: ['x', 'x'] },
    })
  })

  test('a helper that fails leaves the mapping as it was', () => {
    const filled = edit(create(), write)
    const before = toPlain(filled)
    const fail = () => {
      throw new Error('mine')
    }
    const after = edit(filled, (mapping) => {
      refusal(
        () => increment(mapping, 'items'),
        'INVALID_VALUE',
        'the value at "items" must be a finite number',
      )
      refusal(() => append(mapping, 'best', 1), 'INVALID_VALUE', 'must be an array')
      refusal(() => accumulate(mapping, 'best', 1, stats()), 'INVALID_VALUE')
      refusal(() => increment(mapping, ['best', 'below']), 'INVALID_VALUE', 'to have keys below it')
      refusal(() => increment(mapping, ['new', 'path'], undefined), 'INVALID_VALUE')
      refusal(() => increment(mapping, ['new', null]), 'INVALID_KEY')
      refusal(() => increment(mapping, []), 'INVALID_KEY')
      refusal(() => append(mapping, 'items', 3, undefined), 'INVALID_VALUE')
      expect(() => getOrInsert(mapping, ['new', 'path'], fail)).toThrow('mine')
      expect(() =>
        accumulate(mapping, ['new', 'path'], 1, { initial: () => 0, add: fail }),
      ).toThrow('mine')
    })
    expect(after).toBe(filled)
    expect(toPlain(after)).toEqual(before)
  })

  test('no name is special, and no path reaches a prototype', () => {
    const writers: any[] = [
      [(mapping, path) => increment(mapping, path), 2],
      [(mapping, path) => append(mapping, path, 1), [1, 1]],
      [(mapping, path) => accumulate(mapping, path, { a: 1 }, record()), { a: 1 }],
      [(mapping, path) => getOrInsert(mapping, path, () => 5), 5],
      [(mapping, path) => withDefault(mapping, () => 0).set(path, 7), 7],
    ]
    for (const key of AWKWARD_KEYS) {
      for (const [writer, value] of writers) {
        const path = [key, 'prototype', key]
        const change = (mapping) => writer(mapping, path)
        if (name === 'a draft of an object' && key === '__proto__') {
          refusal(() => edit(create(), change), 'INVALID_KEY', 'Immer draft')
          continue
        }
        expect(withDefault(create(), () => 'miss').get(path)).toBe('miss')
        const expected = path.reduceRight(
          (inner, each) => Object.fromEntries([[each, inner]]),
          value,
        )
        expect(JSON.stringify(toPlain(edit(edit(create(), change), change)))).toBe(
          JSON.stringify(expected),
        )
      }
    }
  })
})

test('getOrInsert calls the factory only on a miss, and a falsy value is a hit', () => {
  const factory = vi.fn((key) => `${key}!`)
  const mapping = { zero: 0, nothing: undefined }
  expect(['zero', 'nothing', 'a', 'a'].map((key) => getOrInsert(mapping, key, factory))).toEqual([
    0,
    undefined,
    'a!',
    'a!',
  ])
  expect(factory).toHaveBeenCalledOnce()
})

test('what is not a mapping, or is frozen, is refused', () => {
  for (const mapping of [null, [], new Set(), Object.freeze({})]) {
    refusal(() => increment(mapping, 'a'), 'INVALID_SOURCE')
  }
})

test('append replaces a frozen array, such as a selector gave', () => {
  const mapping = { a: Object.freeze([1]) }
  append(mapping, 'a', 2)
  expect(mapping.a).toEqual([1, 2])
})

describe('withDefault', () => {
  test('the view is live, and a read stores nothing', () => {
    const mapping = new Map<string, any>([['a', 1]])
    const view = withDefault(mapping, (key, self) => `${key} of ${self.size}`)
    mapping.set('b', 2)
    view.set('c', 3)
    expect([
      view.get('z'),
      view.get('z', 0),
      view.get('z', (key) => key),
      view.get('a', 0),
    ]).toEqual(['z of 3', 0, 'z', 1])
    expect([view.size, view.has('z'), view.has('b'), view.require('c')]).toEqual([
      3,
      false,
      true,
      3,
    ])
    expect([...view]).toEqual([
      ['a', 1],
      ['b', 2],
      ['c', 3],
    ])
    refusal(() => view.require('z'), 'MISSING_KEY', '"z"')
  })

  test('over an array each gap gets its own default, and a failure fills none', () => {
    const array = []
    const view = withDefault(array, (index) => (index === 4 ? JSON.parse('') : [index]))
    view.set(2, 'x')
    expect(() => view.set(6, 'y')).toThrow(SyntaxError)
    refusal(() => view.set(2 ** 31, 'y'), 'LIMIT')
    for (const index of [-1, 0.5, 'length']) refusal(() => view.get(index as any), 'INVALID_KEY')
    expect([array, view.get(9), view.size]).toEqual([[[0], [1], 'x'], [9], 3])
  })
})
