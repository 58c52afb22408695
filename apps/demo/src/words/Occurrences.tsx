import type { ReactElement } from 'react'
import { useGroupRange, useTotal } from 'redux-tally/react'
import { formatNumber } from '../ui/format'
import { useVisibleRows } from '../ui/useVisibleRows'
import { VirtualList } from '../ui/VirtualList'
import { contextOf } from './context'
import { positions } from './store'

/** Each use of a word, with the text around it. */
export function Occurrences({ word, text }: { word: string; text: string }): ReactElement {
  const rows = useVisibleRows(useTotal(positions, word))
  const visible = useGroupRange(positions, word, rows.start, rows.end)

  return (
    <VirtualList label={`Positions of ${word}`} rows={rows} items={visible}>
      {(span) => {
        const { before, spelling, after, direction } = contextOf(text, span)
        return (
          <>
            <span className="hint position">{formatNumber(span.start)}</span>
            <span className="context" dir={direction}>
              <span>
                <span>{before}</span>
              </span>
              <mark>{spelling}</mark>
              <span>{after}</span>
            </span>
          </>
        )
      }}
    </VirtualList>
  )
}
