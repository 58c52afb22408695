import { useState, type ReactElement } from 'react'
import { useSelector } from 'react-redux'
import { useTop, useTotal } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { formatCount, formatNumber } from '../ui/format'
import { Ranks } from '../ui/Ranks'
import { Occurrences } from './Occurrences'
import { PAGE_SIZE, Pager } from './Pager'
import { search } from './search'
import { positions, type RootState } from './store'
import { useKeptText } from './useKeptText'

export function WordIndex({ text }: { text: string }): ReactElement {
  const [query, setQuery] = useKeptText('query')
  const [wantedStart, setStart] = useState(0)
  const [picked, setPicked] = useState<string>()

  const total = useTotal(positions)
  const distinct = useSelector((state: RootState) => positions.selectors.selectSize(state))
  // Only a search needs the whole ranking.
  const top = useTop(positions, query ? distinct : wantedStart + PAGE_SIZE)
  const found = search(top, query)

  // An edit can take away the page that was open.
  const start = wantedStart < found.length ? wantedStart : 0
  const page = found.slice(start, start + PAGE_SIZE)
  const [word] = page.find(([key]) => key === picked) ?? page[0] ?? []

  const counts = (
    <span className="hint">
      {formatCount(total, 'word')}, {formatNumber(distinct)} different
    </span>
  )
  return (
    <div className="word-index">
      <Card title="Top words" tools={counts}>
        <input
          type="search"
          aria-label="Find a word"
          placeholder="Find a word"
          dir="auto"
          spellCheck={false}
          value={query}
          onChange={(event) => {
            setQuery(event.target.value)
            setStart(0)
            setPicked(undefined)
          }}
        />
        <Ranks
          label="Words"
          ranking={page}
          picked={word}
          onPick={setPicked}
          whenEmpty={total === 0 ? 'No words yet.' : 'No word matches the search.'}
        />
        <Pager start={start} count={query ? found.length : distinct} onMove={setStart} />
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
