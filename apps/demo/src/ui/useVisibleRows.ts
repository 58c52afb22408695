import { useVirtualizer } from '@tanstack/react-virtual'
import { useState } from 'react'

export const ROW_HEIGHT = 30

export interface VisibleRows {
  readonly count: number
  readonly start: number
  readonly end: number
  readonly setScroller: (element: HTMLElement | null) => void
  readonly scrollToEnd: () => void
}

/** Which of `count` rows are on screen in the element that scrolls them. */
export function useVisibleRows(count: number): VisibleRows {
  const [scroller, setScroller] = useState<HTMLElement | null>(null)
  // eslint-disable-next-line react-hooks/incompatible-library -- Only numbers leave this hook.
  const rows = useVirtualizer({
    count,
    getScrollElement: () => scroller,
    estimateSize: () => ROW_HEIGHT,
    overscan: 4,
  }).getVirtualItems()
  const start = rows[0]?.index ?? 0
  const scrollToEnd = () => scroller?.scrollTo({ top: scroller.scrollHeight })
  return { count, start, end: start + rows.length, setScroller, scrollToEnd }
}
