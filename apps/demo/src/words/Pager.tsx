import type { ReactElement } from 'react'
import { formatNumber } from '../ui/format'

export const PAGE_SIZE = 12

interface Props {
  start: number
  count: number
  onMove: (start: number) => void
}

export function Pager({ start, count, onMove }: Props): ReactElement | null {
  if (count <= PAGE_SIZE) return null
  const end = Math.min(start + PAGE_SIZE, count)

  // A button that became `disabled` would drop the keyboard's focus.
  function move(label: string, to: number): ReactElement {
    const isPossible = to >= 0 && to < count
    return (
      <button
        className="small"
        aria-disabled={!isPossible}
        onClick={() => isPossible && onMove(to)}
      >
        {label}
      </button>
    )
  }

  return (
    <nav className="pager" aria-label="Pages of words">
      {move('Previous', start - PAGE_SIZE)}
      <span>
        {formatNumber(start + 1)}–{formatNumber(end)} of {formatNumber(count)}
      </span>
      {move('Next', start + PAGE_SIZE)}
    </nav>
  )
}
