import fc from 'fast-check'
import { createGroupSlice, createTallySlice, TallyError } from 'redux-tally'
import { describe, expect, test, vi } from 'vitest'
import { isPaged, mount, range, refusal, viaJson } from './support/harness.js'
import { readSaved, SAVED_CASES } from './support/savedStates.js'

// If one of these fails, fix the code. The fixtures are what users have on disk.
test.each(SAVED_CASES)('a state saved in format 1 opens whole: $kind, $name', (saved) => {
  const slice = saved.createSlice()
  expect(isPaged(readSaved(saved))).toBe(saved.form === 'paged')
  for (const state of [readSaved(saved), slice.getInitialState(readSaved(saved))]) {
    const { write, read } = mount(slice, state)
    expect(JSON.stringify(read.selectEntries())).toBe(JSON.stringify(saved.entries))
    for (const [key, value] of saved.entries) {
      expect(JSON.stringify(read.selectRequired(key))).toBe(JSON.stringify(value))
    }
    write.removeMany(read.selectKeys())
    expect(read.selectSize()).toBe(0)
  }
})

describe('a state that cannot be trusted', () => {
  const votes = createTallySlice({ name: 'votes' })
  const good = () => viaJson(votes.getInitialState({ a: 1, b: 2 }))
  const withData = (data) => ({ ...good(), '@@data': data })

  test.each([
    ['a newer format', { ...good(), '@@redux-tally': '2/anything' }, 'Upgrade redux-tally'],
    ['another kind', { ...good(), '@@redux-tally': '1/max/1' }, '"1/max/1"'],
    ['another depth', { ...good(), '@@redux-tally': '1/sum/2' }, '"1/sum/2"'],
    ['a garbled marker', { ...good(), '@@redux-tally': 1 }, 'its marker'],
    ['no marker', { '@@data': good()['@@data'] }, 'its marker'],
    ['no data', { '@@redux-tally': '1/sum/1' }, 'damaged'],
    ['a further field', { ...votes.getInitialState(), cats: 3 }, 'migrate'],
    ['a count that is text', withData([['a', 'b'], { a: 1, b: '2' }]), 'at "b"'],
    ['a lost key', withData([['a'], { a: 1, b: 2 }]), 'do not match'],
    ['a lost value', withData([['a', 'constructor'], { a: 1, b: 2 }]), 'do not match'],
    ['a repeated key', withData([[1, '1'], { 1: 1, b: 2 }]), 'twice'],
  ])('with %s it is refused, and kept until it is cleared', (_, saved, message) => {
    const { store, write, read, state } = mount(votes, saved)
    store.dispatch({ type: 'unrelated' })
    for (const use of [
      () => read.selectValue('a'),
      () => write.increment('a'),
      () => write.remove('a'),
      () => votes.getInitialState(saved),
    ]) {
      refusal(use, 'INVALID_STATE', message)
    }
    expect(state()).toBe(saved)
    write.clear()
    expect(read.selectEntries()).toEqual([])
  })

  test.each([[null], [5], [[]], [{ a: '1' }], [{ past: [], present: {}, future: [] }]])(
    '%j is no state',
    (state) => {
      refusal(() => votes.getSelectors().selectSize(state as any), 'INVALID_STATE')
    },
  )
})

test('a hand-written Record is preloaded as it is, and converted by the first write', () => {
  const record = { cats: 2, _persist: 1, constructor: 3 }
  const { store, write, read, state } = mount(createTallySlice({ name: 's' }), record)
  store.dispatch({ type: 'unrelated' })
  expect(state()).toBe(record)
  expect(read.selectKeys()).toBe(read.selectKeys())
  write.increment('cats')
  expect(read.selectPlain()).toEqual({ ...record, cats: 3 })
  expect(Object.keys(state())).toEqual(['@@redux-tally', '@@data'])
})

test('a mutated state is either refused, or whole and consistent', () => {
  const junk = [
    null,
    true,
    0,
    -1,
    1.5,
    99,
    '',
    'cats',
    'k1',
    '1/sum/1',
    [],
    {},
    [[], []],
    [[], {}],
    { size: 1, pages: [] },
  ]
  const mutations = [
    (parent, name, pick) => (parent[name] = viaJson(junk[pick % junk.length])),
    (parent, name) => (Array.isArray(parent) ? parent.splice(name, 1) : delete parent[name]),
    (parent, name) =>
      Array.isArray(parent) ? parent.push(viaJson(parent[name])) : (parent.extra = parent[name]),
    (parent, name) => (Array.isArray(parent) ? parent.reverse() : (parent[name] = [parent[name]])),
  ]
  function placesIn(node, places = []) {
    for (const name of typeof node === 'object' && node ? Object.keys(node) : []) {
      places.push([node, name])
      placesIn(node[name], places)
    }
    return places
  }
  /** A value that has become `null` is left out instead, and reported. */
  function opensWithReport(read) {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    try {
      read()
      return logged.mock.calls.length === 1
    } catch {
      return false
    } finally {
      logged.mockRestore()
    }
  }
  const outcomes = { refused: 0, opened: 0 }

  fc.assert(
    fc.property(
      fc.constantFrom(...SAVED_CASES),
      fc.constantFrom(...mutations),
      fc.noBias(fc.nat()),
      fc.nat(),
      (saved, mutate, place, pick) => {
        const state = readSaved(saved)
        const places = placesIn(state)
        mutate(...(places[place % places.length] as [any, any]), pick)
        const slice = saved.createSlice()
        try {
          slice.getInitialState(viaJson(state))
        } catch (error) {
          expect([error instanceof TallyError, error.code]).toEqual([true, 'INVALID_STATE'])
          const read = () => slice.getSelectors().selectSize(state)
          if (/null/.test(JSON.stringify(state)) && opensWithReport(read)) return
          refusal(read, 'INVALID_STATE')
          return void outcomes.refused++
        }
        // A change that gives another valid state, such as a different count, cannot be told. But no
        // entry may be lost or doubled, and each that is listed must be found, and be removable.
        outcomes.opened++
        const { write, read } = mount(slice, state)
        const entries = read.selectEntries()
        // At any depth, a node that has lost its value or its children is such a valid state.
        if (!saved.name.includes('any')) expect(entries).toHaveLength(saved.entries.length)
        expect(entries.filter(([key, value]) => read.selectRequired(key) !== value)).toEqual([])
        expect(read.selectSize()).toBe(new Set(read.selectKeys().map(String)).size)
        write.removeMany(entries.map(([key]) => key))
        expect(read.selectEntries()).toEqual([])
      },
    ),
    { seed: 2026, numRuns: 3000 },
  )
  expect(Math.min(outcomes.refused, outcomes.opened)).toBeGreaterThan(300)
})

test('a long group that has lost a page or an item is refused', () => {
  const notes = createGroupSlice({ name: 's' })
  for (const damage of [(list) => list.pages.pop(), (list) => list.pages[0].pages[0].pop()]) {
    const state = viaJson(notes.getInitialState({ a: range(2000) }))
    damage(state['@@data'][1].a)
    refusal(() => notes.getInitialState(state), 'INVALID_STATE', 'wrong size')
  }
})
