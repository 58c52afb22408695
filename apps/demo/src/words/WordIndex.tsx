import { useState, type ReactElement } from 'react'
import { useSelector } from 'react-redux'
import { useTop, useTotal } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { formatCount, formatNumber } from '../ui/format'
import { Ranks } from '../ui/Ranks'
import { Occurrences } from './Occurrences'
import { positions, type RootState } from './store'

export function WordIndex({ text }: { text: string }): ReactElement {
  const top = useTop(positions, 12)
  const total = useTotal(positions)
  const distinct = useSelector((state: RootState) => positions.selectors.selectSize(state))

  const [picked, setPicked] = useState<string>()
  const [word] = top.find(([key]) => key === picked) ?? top[0] ?? []

  const counts = (
    <span className="hint">
      {formatCount(total, 'word')}, {formatNumber(distinct)} different
    </span>
  )
  return (
    <div className="word-index">
      <Card title="Top words" tools={counts}>
        <Ranks
          label="Words"
          ranking={top}
          picked={word}
          onPick={setPicked}
          whenEmpty="No words yet."
        />
      </Card>
      <Card title="Positions">
        {word === undefined ? (
          <p className="empty">Each use of a word will be listed here.</p>
        ) : (
          <Occurrences key={word} word={word} text={text} />
        )}
      </Card>
    </div>
  )
}
