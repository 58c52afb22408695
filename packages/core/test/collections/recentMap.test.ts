import { expect, test } from 'vitest'
import { createRecentMap } from '../../src/collections/recentMap.js'
import { range } from '../support/harness.js'

const fill = (map, count, value = 1) => range(count, (n) => map.set(`name${n}`, value))

test('it keeps its capacity of the latest values, and none from before twice that', () => {
  for (let count = 201; count < 320; count++) {
    const map = createRecentMap<number>(100)
    fill(map, count)
    expect(map.get(`name${count - 201}`)).toBeUndefined()
    expect(map.get(`name${count - 100}`)).toBe(1)
  }
})

test('a value that is still being read stays', () => {
  const map = createRecentMap<number>(10)
  map.set('used', 7)
  for (let n = 0; n < 100; n++) {
    map.set(`name${n}`, 1)
    expect(map.get('used')).toBe(7)
  }
})

test('replacing a value pushes no other out', () => {
  const map = createRecentMap<number>(20)
  fill(map, 10)
  range(1000, (n) => map.set('busy', n))
  expect([map.get('name0'), map.get('busy')]).toEqual([1, 999])
})

test('eight values stay however heavy they are', () => {
  const map = createRecentMap<number>(10, (weight) => weight)
  fill(map, 17, 1000)
  expect([map.get('name0'), map.get('name9')]).toEqual([undefined, 1000])
})
