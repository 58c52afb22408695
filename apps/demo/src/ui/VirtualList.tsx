import type { ReactElement, ReactNode } from 'react'
import { ROW_HEIGHT, type VisibleRows } from './useVisibleRows'

interface Props<Item> {
  label: string
  rows: VisibleRows
  /** The items from `rows.start` to `rows.end`. */
  items: readonly Item[]
  children: (item: Item) => ReactNode
}

export function VirtualList<Item>({ label, rows, items, children }: Props<Item>): ReactElement {
  const { count, start, setScroller } = rows
  return (
    <div ref={setScroller} className="virtual-list" tabIndex={0} role="group" aria-label={label}>
      <ol style={{ height: count * ROW_HEIGHT, paddingTop: start * ROW_HEIGHT }}>
        {items.map((item, offset) => (
          <li
            key={start + offset}
            aria-posinset={start + offset + 1}
            aria-setsize={count}
            style={{ height: ROW_HEIGHT }}
          >
            {children(item)}
          </li>
        ))}
      </ol>
    </div>
  )
}
