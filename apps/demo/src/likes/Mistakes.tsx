import type { ReactElement } from 'react'
import { useGroup } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { mistakes } from './scores'

export function Mistakes(): ReactElement {
  const latest = useGroup(mistakes, 'latest')

  return (
    <Card title="Where write-then-undo went wrong" className="mistakes">
      {latest.length === 0 ? (
        <p className="empty">Nowhere yet. Like one post a few times.</p>
      ) : (
        <ol>
          {latest.map(({ id, post, shown, right, wasUndo }) => (
            <li key={id}>
              <strong>
                {post}: showed {shown}, not {right}.
              </strong>{' '}
              {wasUndo
                ? 'Undoing a failed like left it too low.'
                : 'The server’s count wiped out a like on its way.'}
            </li>
          ))}
        </ol>
      )}
    </Card>
  )
}
