import assert from 'node:assert/strict'
import { legacy_createStore as createStore } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { devToolsOptions, watch } from 'redux-tally'
import { describe, expect, test } from 'vitest'
import { thinned } from '../../../../test/search.js'
import { commands, HOT_KEYS, paths, toAction } from '../support/commands.js'
import { isPaged, viaJson } from '../support/harness.js'
import { KINDS } from '../support/kinds.js'
import { Model } from '../support/model.js'
import { expectRanks, expectReleaseToRead, settings } from '../support/properties.js'

const text = JSON.stringify

const cases = Object.keys(KINDS).flatMap((name) => [1, 2, 'any'].map((depth) => [name, depth]))

describe.each(thinned(cases, 2))('%s at depth %s', (name, depth) => {
  const kind = KINDS[name]
  const slice = kind.create(depth)
  const select = slice.getSelectors()
  const released = kind.createReleased?.(depth)
  const { stateSanitizer } = devToolsOptions(slice)
  const prefixes = [[], ...(depth === 1 ? [] : HOT_KEYS.map((key) => [key]))]
  const check = (...args) => fc.assert(fc.property(commands(kind, depth), ...args), settings)
  const reduce = (state, command) => slice.reducer(state, toAction(slice, command))
  const entriesOf = (state) => text(select.selectEntries(state))

  function expectAgreement(state, model) {
    const entries = model.entries().map(([path, value]) => [depth === 1 ? path[0] : path, value])
    assert.equal(entriesOf(state), text(entries))
    assert.equal(
      text(entries.map(([key]) => select.selectValue(state, key))),
      text(entries.map(([, value]) => value)),
    )
    for (const prefix of prefixes) {
      const keys = model.keys(prefix)
      assert.deepEqual(select.selectKeys(state, prefix), keys)
      assert.equal(select.selectSize(state, prefix), keys.length)
      assert.equal(select.selectHas(state, prefix), model.entries(prefix).length > 0)
      if (!kind.total) continue
      const totalAt = (at) => kind.total(model.entries(at).map(([, value]) => value))
      const rows = keys.map((key) => [key, totalAt([...prefix, key])])
      assert.equal(select.selectTotal(state, prefix), totalAt(prefix))
      expectRanks(select, state, prefix, rows)
      for (const n of [3, undefined]) {
        assert.equal(
          text(select.selectTop(state, n, prefix)),
          text(rows.toSorted((a, b) => b[1] - a[1]).slice(0, n)),
        )
        assert.equal(
          text(select.selectBottom(state, n, prefix)),
          text(rows.toSorted((a, b) => a[1] - b[1]).slice(0, n)),
        )
      }
    }
    for (const [key, items] of kind.idOf ? entries : []) {
      assert.equal(text(select.selectRange(state, key, 1, -2)), text(items.slice(1, -2)))
      assert.equal(
        select.selectIncludes(state, key, 7),
        items.some((item) => kind.idOf(item) === 7),
      )
    }
  }

  test('values, order, totals and rankings agree with a Map, into the paged form and out', () => {
    const crossings = new Set()
    check((sequence) => {
      const model = new Model()
      let state = slice.getInitialState()
      for (const command of sequence) {
        const before = text(model.entries())
        const next = reduce(state, command)
        command.run(model)
        expectAgreement(next, model)
        assert.equal(next === state, text(model.entries()) === before)
        if (!['clear', 'setAll'].includes(command.verb)) {
          crossings.add(`${isPaged(state)} to ${isPaged(next)}`)
        }
        state = next
      }
    })
    expect([...crossings]).toEqual(expect.arrayContaining(['false to true', 'true to false']))
  })

  test('earlier states never change, and two branches do not disturb each other', () => {
    check(commands(kind, depth), ([...left], right) => {
      const trunk = left.splice(0, 6)
      const fork = trunk.reduce(reduce, slice.getInitialState())
      const history = [[fork, text(fork)]]
      const tips = [fork, fork]
      for (let step = 0; step < 4; step++) {
        ;[left, right].forEach((branch, side) => {
          if (branch[step]) tips[side] = reduce(tips[side], branch[step])
          history.push([tips[side], text(tips[side])])
        })
      }
      ;[left, right].forEach((branch, side) => {
        const model = new Model()
        for (const command of [...trunk, ...branch.slice(0, 4)]) command.run(model)
        expectAgreement(tips[side], model)
      })
      for (const [state, saved] of history) assert.equal(text(state), saved)
    })
  })

  test('JSON, structuredClone and the DevTools view change nothing, at any step', () => {
    const copiers = [
      viaJson,
      structuredClone,
      stateSanitizer,
      (state) => viaJson(stateSanitizer(state)),
    ]
    check(fc.infiniteStream(fc.constantFrom(...copiers)), (sequence, copies) => {
      const model = new Model()
      let state = slice.getInitialState()
      for (const command of sequence) {
        state = copies.next().value(slice.reducer(state, viaJson(toAction(slice, command))))
        command.run(model)
        expectAgreement(state, model)
        if (released) expectReleaseToRead(released, state, entriesOf(state))
      }
    })
  })

  test('a bulk action equals its writes one by one', () => {
    check((sequence) => {
      let state = slice.getInitialState()
      for (const command of sequence) {
        const singly = command.singles?.reduce(
          (held, [verb, ...args]) => reduce(held, { verb, args }),
          state,
        )
        state = reduce(state, command)
        if (singly) assert.equal(entriesOf(state), entriesOf(singly))
      }
    })
  })

  test('watch fires for exactly the prefixes that changed, on jumps in time too', () => {
    const watchedPaths = fc.array(paths(depth), { minLength: 30, maxLength: 30 })
    check(watchedPaths, fc.infiniteStream(fc.nat()), (sequence, watched, picks) => {
      const all = [...prefixes, ...watched]
      const model = new Model()
      const snapshot = () => all.map((prefix) => text(model.entries(prefix)))
      const history = [[slice.getInitialState(), snapshot()]]
      for (const command of sequence) {
        command.run(model)
        history.push([reduce(history.at(-1)[0], command), snapshot()])
      }
      const jumps = history.map(() => history[picks.next().value % history.length])
      const restored = jumps.map(([state, seen]) => [viaJson(state), seen])

      const store = createStore((root, action: any) => action.root ?? root, { s: history[0][0] })
      const fired = []
      all.forEach((prefix, index) => watch(store, slice, prefix, () => fired.push(index)))
      let [, before] = history[0]
      for (const [state, after] of [...history, ...jumps, ...restored]) {
        store.dispatch({ type: 'jump', root: { s: state } })
        const changed = all.flatMap((_, index) => (before[index] === after[index] ? [] : [index]))
        assert.deepEqual(
          fired.splice(0).sort((a, b) => a - b),
          changed,
        )
        before = after
      }
    })
  })
})
