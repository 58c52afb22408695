import type { ReactElement } from 'react'
import { useTop } from 'redux-tally/react'
import { Bar } from '../ui/Bar'
import { Card } from '../ui/Card'
import { formatNumber } from '../ui/format'
import { likes } from './slice'

/** Every hook reads an optimistic slice, so ranks move at the click too. */
export function MostLiked(): ReactElement {
  const ranking = useTop(likes)
  const [, most = 0] = ranking[0] ?? []

  return (
    <Card title="Most liked">
      <ol className="most-liked">
        {ranking.map(([post, count]) => (
          <li key={post}>
            <span>{post}</span> <Bar share={count / most} /> <span>{formatNumber(count)}</span>
          </li>
        ))}
      </ol>
    </Card>
  )
}
