// The merge rules with neither a store nor a document: records go from one replica to another by hand.

import { describe, expect, test } from 'vitest'
import { createFolds } from '../../src/rules/folds.js'
import { createGroups } from '../../src/rules/groups.js'
import { createLedger } from '../../src/rules/ledger.js'
import { createSums } from '../../src/rules/sums.js'

const fail = (_, error) => {
  throw error
}

function open(create, rules, writer) {
  const log: string[] = []
  const emit = (...fields) => {
    log.push(JSON.stringify(fields))
    ledger.write(writer, log.at(-1))
  }
  const replica = create({ writer, checkAddress: (key) => key, emit, report: fail }, rules)
  const ledger = createLedger(replica, fail)
  function hear(...others) {
    for (const other of others) ledger.replace(other.writer, other.log)
    return replica.flush()
  }
  return { writer, log, replica, ledger, hear }
}

describe('sums', () => {
  const rules = { defaultOf: () => 0, show: (sum) => sum }
  const counter = (writer, ...results) => {
    const peer = open(createSums, rules, writer)
    for (const after of results) peer.replica.write({ address: 'x', intent: 'add', after })
    return peer
  }

  test('a writer records its running total, and compacts to the last', () => {
    const { log, ledger } = counter('a', 2, 5)
    expect(log).toEqual(['["sum","x",1,2]', '["sum","x",2,5]'])
    expect(ledger.compact('a')).toEqual(log.slice(1))
  })

  test('records that are heard again change nothing', () => {
    const [a, b] = [counter('a', 2), counter('b', 3)]
    expect([a.hear(b), a.hear(b)]).toEqual([[{ key: 'x', value: 5 }], []])
  })

  test('a removal may arrive before what it cancels', () => {
    const [a, b, c] = [counter('a', 2), counter('b'), counter('c')]
    b.hear(a)
    b.replica.remove([])
    a.replica.write({ address: 'x', intent: 'add', after: 3 })
    expect(b.log).toEqual(['["remove","x",[["a",1,2]]]'])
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
    replica.write({ address: 'x', intent: 'add', after, foldInto: (part = '') => part + text })

  test("parts merge in the order in which they were begun, and then by their writers' ids", () => {
    const [a, b] = ['a', 'b'].map((writer) => open(createFolds, rules, writer))
    say(b, 'B', 'B')
    say(a, 'A', 'A')
    expect(a.hear(b)).toEqual([{ key: 'x', value: 'AB' }])
    say(a, '!', 'AB!')
    expect(b.hear(a)).toEqual([{ key: 'x', value: 'AB!' }])
  })
})

describe('groups', () => {
  const rules = {
    lists: {
      size: (list) => list.length,
      at: (list, index) => list[index],
      slice: (list, start, end) => list.slice(start, end),
      splice: (list, start, count, items) => list.toSpliced(start, count, ...items),
    },
    limit: Infinity,
    idOf: (item) => item,
    checkItem: (item) => item,
    defaultOf: () => [],
  }
  const edit = (address, ...splices) => ({ address, intent: 'add', splices, exists: true })

  test('a move may arrive before the item, and is then given as splices', () => {
    const [a, b, c] = ['a', 'b', 'c'].map((writer) => open(createGroups, rules, writer))
    a.replica.write([edit('k', [0, 0, [1, 2, 3]])])
    b.hear(a)
    b.replica.write([edit('k', [0, 1, []], [2, 0, [1]])], { verb: 'move', id: 1 })
    expect(b.log).toEqual(['["move","a.0",2,"k",[3072]]'])
    expect([c.hear(b), c.hear(a)]).toEqual([[], [{ key: 'k', value: [2, 3, 1] }]])
    a.replica.flush()
    expect(a.hear(b)).toEqual([
      {
        key: 'k',
        splices: [
          [0, 1, []],
          [2, 0, [1]],
        ],
      },
    ])
  })

  test("a drop is kept until the item's own writer has forgotten the item", () => {
    const [a, b] = ['a', 'b'].map((writer) => open(createGroups, rules, writer))
    a.replica.write([edit('k', [0, 0, [1]])])
    b.hear(a)
    b.replica.remove(['k'])
    expect(b.ledger.compact('b')).toEqual(['["drop","a.0"]'])
    a.hear(b)
    b.hear({ writer: 'a', log: a.ledger.compact('a') })
    expect([a.ledger.compact('a'), b.ledger.compact('b')]).toEqual([[], []])
  })
})
