import type { ReactElement } from 'react'
import { useTop, useTotal } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { formatCount, formatNumber } from '../ui/format'
import { votes } from './slices'

/** Apart from the options, so that a vote never moves the buttons. */
export function Results(): ReactElement {
  const total = useTotal(votes)
  const ranking = useTop(votes).filter(([, count]) => count > 0)
  const placeOf = (count: number) => 1 + ranking.findIndex(([, other]) => other === count)

  return (
    <Card title="Ranking" tools={<p className="total">{formatCount(total, 'vote')} in all</p>}>
      {ranking.length === 0 ? (
        <p className="hint">No votes yet.</p>
      ) : (
        <ol className="results">
          {ranking.map(([name, count]) => (
            <li key={name}>
              <b>{placeOf(count)}</b> <bdi>{name}</bdi>{' '}
              <span>{formatNumber((100 * count) / total)}%</span>
            </li>
          ))}
        </ol>
      )}
    </Card>
  )
}
