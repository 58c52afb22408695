import { nanoid } from '@reduxjs/toolkit'
import type { ReactElement } from 'react'
import { useSelector } from 'react-redux'
import { useTally } from 'redux-tally/react'
import { api } from './api'
import type { Post } from './posts'
import type { Side } from './referee'
import { likes } from './slice'
import type { RootState } from './store'

export function PostRow({ post, cached }: { post: Post; cached: number }): ReactElement {
  // An app needs only these two.
  const count = useTally(likes, post)
  const [like] = api.useLikeMutation()

  const onServer = useSelector((root: RootState) => root.status.counts[post])
  return (
    <tr>
      <th scope="row">
        <button aria-label={`Like ${post}`} onClick={() => like({ post, id: nanoid() })}>
          {post}
        </button>
      </th>
      <Judged side="slice" post={post} count={count} />
      <Judged side="recipe" post={post} count={cached} />
      <td className="server">
        <b>{onServer}</b>
        <small />
      </td>
    </tr>
  )
}

function Judged({ side, post, count }: { side: Side; post: Post; count: number }): ReactElement {
  const error = useSelector((root: RootState) => root.referee.errors[side][post] ?? 0)
  return (
    <td className={error ? 'wrong' : side}>
      <b>{count}</b>
      <small>{error !== 0 && `${Math.abs(error)} too ${error < 0 ? 'few' : 'many'}`}</small>
    </td>
  )
}
