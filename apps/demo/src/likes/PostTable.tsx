import type { ReactElement } from 'react'
import { useSelector } from 'react-redux'
import { Card } from '../ui/Card'
import { api } from './api'
import { PostRow } from './PostRow'
import { POSTS } from './posts'
import type { RootState } from './store'
import { YourLikes } from './YourLikes'

export function PostTable(): ReactElement {
  const pollingInterval = useSelector((root: RootState) => root.status.pollMs)
  const { data, isError, refetch } = api.useGetLikesQuery(undefined, { pollingInterval })

  return (
    <Card title="Posts" className="posts">
      {data ? (
        <table>
          <thead>
            <tr>
              <th>Like as often as you want</th>
              <th className="slice">Optimistic slice</th>
              <th>RTK’s recipe</th>
              <th className="server">On the server</th>
            </tr>
          </thead>
          <tbody>
            {POSTS.map((post) => (
              <PostRow key={post} post={post} cached={data[post]} />
            ))}
          </tbody>
        </table>
      ) : (
        <p className="empty">
          {isError ? <button onClick={refetch}>No answer. Ask again</button> : 'Asking the server…'}
        </p>
      )}
      <YourLikes />
    </Card>
  )
}
