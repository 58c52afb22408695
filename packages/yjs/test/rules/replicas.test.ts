// The merge rules with neither a store nor a document: records go from one replica to another by hand.

import { describe, expect, test } from 'vitest'
import { createRecordIndex } from '../../src/document/recordIndex.js'
import { createFoldReplica } from '../../src/rules/foldReplica.js'
import { createSumReplica } from '../../src/rules/sumReplica.js'

const fail = (...details) => {
  throw details.find((each) => each instanceof Error)
}

function open(create, rules, writer) {
  const log: { text: string }[] = []
  const emit = (...fields) => {
    log.push({ text: JSON.stringify(fields) })
    index.write(writer, log.at(-1))
  }
  const replica = create({ writer, checkAddress: (key) => key, emit, report: fail }, rules)
  const index = createRecordIndex(replica.read, fail)
  function hear(...others) {
    for (const other of others) index.replace(other.writer, other.log)
    return replica.flush()
  }
  return { writer, log, replica, index, hear }
}

const textsOf = (log) => log.map(({ text }) => text)

describe('sums', () => {
  const rules = { defaultOf: () => 0, show: (sum) => sum }
  const counter = (writer, ...results) => {
    const peer = open(createSumReplica, rules, writer)
    for (const after of results) peer.replica.write({ address: 'x', effect: 'add', after })
    return peer
  }

  test('a writer records its running total, and compacts to the last', () => {
    const { log, index } = counter('a', 2, 5)
    expect(textsOf(log)).toEqual(['["sum","x",1,2]', '["sum","x",2,5]'])
    expect(index.compact('a')).toEqual(log.slice(1))
  })

  test('records that are heard again change nothing', () => {
    const [a, b] = [counter('a', 2), counter('b', 3)]
    expect([a.hear(b), a.hear(b)]).toEqual([[{ key: 'x', value: 5 }], []])
  })

  test('a removal may arrive before what it cancels', () => {
    const [a, b, c] = [counter('a', 2), counter('b'), counter('c')]
    b.hear(a)
    b.replica.remove([])
    a.replica.write({ address: 'x', effect: 'add', after: 3 })
    expect(textsOf(b.log)).toEqual(['["remove","x",[["a",1,2]]]'])
    expect([c.hear(b), c.hear(a)]).toEqual([[], [{ key: 'x', value: 1 }]])
  })

  test('records that are withdrawn no longer count', () => {
    const b = counter('b')
    b.hear(counter('a', 2))
    expect(b.hear(counter('a'))).toEqual([{ key: 'x' }])
  })
})

describe('folds', () => {
  const rules = {
    hasDefault: false,
    defaultOf: () => '',
    checkValue: String,
    merge: (a, b) => a + b,
    isClose: Object.is,
  }
  const say = ({ replica }, text, after) =>
    replica.write({ address: 'x', effect: 'add', after, foldInto: (part = '') => part + text })

  test("parts merge in the order in which they were begun, and then by their writers' ids", () => {
    const [a, b] = ['a', 'b'].map((writer) => open(createFoldReplica, rules, writer))
    say(b, 'B', 'B')
    say(a, 'A', 'A')
    expect(a.hear(b)).toEqual([{ key: 'x', value: 'AB' }])
    say(a, '!', 'AB!')
    expect(b.hear(a)).toEqual([{ key: 'x', value: 'AB!' }])
  })
})
