import { createTallyView } from 'redux-tally'
import { expect, test } from 'vitest'
import { collectGarbage, range } from '../support/harness.js'

test('a state that is kept for undo does not keep what from made of it', async () => {
  const made = []
  const from = (root: any) => {
    const rows = [...root.rows]
    made.push(new WeakRef(rows))
    return rows
  }
  const { selectTotal } = createTallyView({ name: 'v', from, by: (row) => row }).selectors
  const history = range(10, (n) => ({ rows: range(n) }))
  expect(history.map((root) => selectTotal(root))).toEqual(range(10))
  await collectGarbage()
  expect(made.filter((rows) => rows.deref()).length).toBeLessThanOrEqual(1)
  expect(selectTotal(history[3])).toBe(3)
})
