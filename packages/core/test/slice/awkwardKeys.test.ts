import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  record,
  watch,
} from 'redux-tally'
import { afterAll, describe, expect, test, vi } from 'vitest'
import { AWKWARD_KEYS, isPaged, mount, range, viaJson } from '../support/harness.js'

const prototypeBefore = Object.getOwnPropertyDescriptors(Object.prototype)
afterAll(() => expect(Object.getOwnPropertyDescriptors(Object.prototype)).toEqual(prototypeBefore))

describe.each(
  [1, 2, 'any'].flatMap((depth) => [
    [depth, 0],
    [depth, 40],
  ]),
)('at depth %s beside %i other keys', (depth: any, others) => {
  const at = (key) => (depth === 1 ? key : [key, key])
  // In a deep slice the others surround the key at both levels.
  const around = (key, value) =>
    range(others, (n) => `other${n}`).flatMap((other) =>
      depth === 1
        ? [[other, value]]
        : [
            [[other, other], value],
            [[key, other], value],
          ],
    )

  test('no name is special in any action or selector of a tally', () => {
    for (const key of AWKWARD_KEYS) {
      const path = at(key)
      const { slice, store, write, read, state } = mount(
        createTallySlice({ name: 's', depth, initial: around(key, 0) }),
      )
      expect(isPaged(state())).toBe(others > 0)
      expect([read.selectValue(path), read.selectHas(path)]).toEqual([0, false])
      const listener = vi.fn()
      watch(store, slice, path, listener)

      write.ensure(path)
      write.increment(path, 5)
      write.decrement(path)
      write.incrementMany([path, path])
      write.merge([[path, 2]])
      write.subtract(new Map([[path, 1]]))
      write.batch([slice.actions.increment(path)])
      expect(listener).toHaveBeenCalledTimes(7)
      expect([read.selectRequired(path), read.selectTotal(key), read.selectTop(1)]).toEqual([
        8,
        8,
        [[key, 8]],
      ])
      expect(read.selectKeys()).toContain(key)
      expect(read.selectEntries(path)).toEqual([[path, 8]])
      expect(read.selectElements()).toEqual(range(8, () => path))

      for (const copy of [viaJson(state()), viaJson(read.selectPlain()), read.selectEntries()]) {
        expect(mount(slice, slice.getInitialState(copy)).read.selectValue(path)).toBe(8)
      }

      write.union([[path, 9]])
      write.intersect([[path, 6]])
      expect(read.selectEntries()).toEqual([[path, 6]])
      write.set(path, 1)
      write.setMany([[path, 2]])
      expect(read.selectBottom()).toEqual([[key, 2]])
      write.remove(path)
      expect(read.selectSize()).toBe(0)
    }
  })

  test('no name is special as the key of a group, or as an id', () => {
    for (const key of AWKWARD_KEYS) {
      const path = at(key)
      const options = {
        name: 's',
        depth,
        unique: true,
        selectId: (item) => item.id,
        initial: around(key, []),
      }
      const { write, read } = mount(createGroupSlice(options))
      const fillers = range(others, (id) => ({ id }))
      expect([read.selectValue(path), read.selectIncludes(path, key)]).toEqual([[], false])
      write.extend(path, fillers)
      expect(read.selectIncludes(path, key)).toBe(false)
      write.append(path, { id: key }, { id: key })
      write.appendMany([{ id: key }], () => path)
      expect([read.selectRange(path, others), read.selectIncludes(path, key)]).toEqual([
        [{ id: key }],
        true,
      ])
      write.discard(path, key)
      expect(read.selectValue(path)).toEqual(fillers)
    }
  })

  test('no name is special as a field of a record', () => {
    for (const key of AWKWARD_KEYS) {
      const path = at(key)
      const { slice, write, state } = mount(
        createAccumulatorSlice({
          name: 's',
          depth,
          accumulator: record(),
          initial: around(key, {}),
        }),
      )
      write.add(path, { [key]: 1, other: 2 })
      write.merge([[path, { [key]: 3 }]])
      expect(JSON.stringify(state())).not.toMatch(/"(__proto__|\$jsan)":/)
      const value = mount(slice, viaJson(state())).read.selectValue(path)
      expect(Object.entries(value)).toEqual([
        [key, 3],
        ['other', 2],
      ])
    }
  })
})

test.each([0, 40])('1 and "1" are one key, spelled as first seen, beside %i others', (others) => {
  const { write, read } = mount(
    createTallySlice({ name: 's', initial: range(others, (n) => [`k${n}`, 0]) }),
  )
  write.incrementMany([2024, '2024', '7', 7, -0, '0', 1e21, '1e+21', '1.0', 1])
  expect(read.selectEntries().slice(others)).toEqual([
    [2024, 2],
    ['7', 2],
    [0, 2],
    [1e21, 2],
    ['1.0', 1],
    [1, 1],
  ])
  write.remove('2024')
  write.increment('2024')
  expect(read.selectKeys().at(-1)).toBe('2024')
})
