import { useState, type FocusEvent, type KeyboardEvent } from 'react'

export interface ActiveRow {
  /** The `aria-rowindex` of the one row that Tab stops at. */
  readonly rowIndex: number
  readonly onFocus: (event: FocusEvent) => void
  readonly onKeyDown: (event: KeyboardEvent) => void
}

/** Up and down arrows move among the rows, so Tab can get past thousands of them. */
export function useActiveRow(first: number, last: number): ActiveRow {
  const [focused, setFocused] = useState(first)

  return {
    rowIndex: Math.min(Math.max(focused, first), last),
    onFocus: ({ target }) => setFocused(Number(target.closest('tr')!.ariaRowIndex)),
    onKeyDown(event) {
      if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return
      event.preventDefault()
      const cell = (event.target as Element).closest('td')!
      const row = cell.closest('tr')!
      const next = event.key === 'ArrowUp' ? row.previousElementSibling : row.nextElementSibling
      next?.children[cell.cellIndex]?.querySelector<HTMLElement>('input, button')?.focus()
    },
  }
}
