import type { ReactElement } from 'react'
import { useSelector } from 'react-redux'
import { useTally } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { PostRow } from './PostRow'
import { POSTS } from './posts'
import { outcomes } from './scores'
import { shownLikes } from './slices'

export function PostTable(): ReactElement {
  const pending = useSelector(shownLikes.selectors.selectPending)
  const counted = useTally(outcomes, 'counted')
  const failed = useTally(outcomes, 'failed')

  const requests = (
    <p className="hint" role="status">
      Your likes: {pending.length} on their way, {counted} counted, {failed} failed
    </p>
  )
  return (
    <Card title="Posts" tools={requests} className="posts">
      <table>
        <thead>
          <tr>
            <th>Like as often as you want</th>
            <th>The server</th>
            <th className="ours">Optimistic slice</th>
            <th>Write, then undo</th>
          </tr>
        </thead>
        <tbody>
          {POSTS.map((post) => (
            <PostRow key={post} post={post} />
          ))}
        </tbody>
      </table>
      <p className="hint">
        The right count is the server’s, plus your likes that are still on their way.
      </p>
    </Card>
  )
}
