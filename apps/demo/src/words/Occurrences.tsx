import type { ReactElement } from 'react'
import { useGroupRange, useTotal } from 'redux-tally/react'
import { formatNumber } from '../ui/format'
import { useVisibleRows } from '../ui/useVisibleRows'
import { VirtualList } from '../ui/VirtualList'
import { wordAt } from './segment'
import { positions } from './store'

const CONTEXT = 40

/** Each use of a word, with the text around it. */
export function Occurrences({ word, text }: { word: string; text: string }): ReactElement {
  const rows = useVisibleRows(useTotal(positions, word))
  const visible = useGroupRange(positions, word, rows.start, rows.end)

  return (
    <VirtualList label={`Positions of ${word}`} rows={rows} items={visible}>
      {(position) => {
        const spelling = wordAt(text, position)
        const end = position + spelling.length
        return (
          <>
            <span className="hint position">{formatNumber(position)}</span>
            <span className="context" dir="auto">
              <span>
                <span>{oneLine(text.slice(Math.max(position - CONTEXT, 0), position))}</span>
              </span>
              <mark>{spelling}</mark>
              <span>{oneLine(text.slice(end, end + CONTEXT))}</span>
            </span>
          </>
        )
      }}
    </VirtualList>
  )
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ')
}
