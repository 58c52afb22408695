import { createTallyView } from 'redux-tally'
import { expect, test } from 'vitest'

test('ties share a rank in a view, whichever row comes first', () => {
  const view = createTallyView({
    name: 'letters',
    from: (rows: string[]) => rows,
    by: (row) => row,
  })
  for (const text of ['abc', 'cab', 'dcab', 'edcabb']) {
    const rows = [...text]
    const countOf = (key: string) => rows.filter((row) => row === key).length
    const keys = [...new Set(rows)]
    expect(keys.map((key) => view.selectors.selectRank(rows, key)?.rank)).toEqual(
      keys.map((key) => 1 + keys.filter((other) => countOf(other) > countOf(key)).length),
    )
  }
})
