import type { KeyboardEvent, ReactElement } from 'react'
import { Toolbar } from 'react-aria-components/Toolbar'
import type { Ranking } from 'redux-tally'
import { Bar } from './Bar'
import { formatNumber } from './format'

interface Props {
  label: string
  ranking: Ranking<string>
  picked: string | null | undefined
  onPick: (key: string) => void
  whenEmpty: string
}

/** What `useTop` or `useEntries` gives, as bars to pick from. Arrow keys move among them. */
export function Ranks({ label, ranking, picked, onPick, whenEmpty }: Props): ReactElement {
  if (ranking.length === 0) return <p className="empty">{whenEmpty}</p>
  const most = Math.max(...ranking.map(([, total]) => total))

  return (
    <Toolbar className="ranks" aria-label={label} orientation="vertical">
      {ranking.map(([key, total]) => (
        <button
          key={key}
          aria-pressed={key === picked}
          onClick={() => onPick(key)}
          onKeyDown={stayInSight}
        >
          <bdi>{key}</bdi> <Bar share={total / most} /> <span>{formatNumber(total)}</span>
        </button>
      ))}
    </Toolbar>
  )
}

// Tab leaves a toolbar by way of its last button, which would scroll a long list to its end.
function stayInSight({ key, currentTarget }: KeyboardEvent): void {
  if (key === 'Tab') currentTarget.scrollIntoView({ block: 'nearest' })
}
