import type { ReactElement } from 'react'
import { useAccumulator, useRank, useTop } from 'redux-tally/react'
import { Bar } from '../ui/Bar'
import { formatNumber } from '../ui/format'
import { standings, tasks } from './views'

export function Standings(): ReactElement {
  const top = useTop(standings, 5)
  const [, most = 0] = top[0] ?? []

  return (
    <div className="standings">
      <h3>Most wanted</h3>
      {top.length === 0 ? (
        <p className="hint">No votes yet.</p>
      ) : (
        <ol>
          {top.map(([id, count]) => (
            <Place key={id} id={id} count={count} most={most} />
          ))}
        </ol>
      )}
    </div>
  )
}

function Place({ id, count, most }: { id: string; count: number; most: number }): ReactElement {
  const { title } = useAccumulator(tasks, id)
  const place = useRank(standings, id)
  return (
    <li>
      <span className="hint">{place?.rank}</span> <bdi>{title}</bdi> <Bar share={count / most} />{' '}
      <span>{formatNumber(count)}</span>
    </li>
  )
}
