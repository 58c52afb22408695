import type { ReactElement } from 'react'
import type { Ranking } from 'redux-tally'
import { Bar } from './Bar'
import { formatNumber } from './format'

interface Props {
  ranking: Ranking<string>
  picked: string | null | undefined
  onPick: (key: string) => void
  whenEmpty: string
}

/** What `useTop` gives, as bars to pick from. */
export function Ranks({ ranking, picked, onPick, whenEmpty }: Props): ReactElement {
  const [leader] = ranking
  if (!leader) return <p className="empty">{whenEmpty}</p>
  const [, most] = leader

  return (
    <ol className="ranks">
      {ranking.map(([key, total]) => (
        <li key={key}>
          <button aria-pressed={key === picked} onClick={() => onPick(key)}>
            <bdi>{key}</bdi> <Bar share={total / most} /> <span>{formatNumber(total)}</span>
          </button>
        </li>
      ))}
    </ol>
  )
}
