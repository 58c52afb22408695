import type { ReactElement } from 'react'
import { useDispatch } from 'react-redux'
import { useTally } from 'redux-tally/react'
import { like } from './api'
import type { Post } from './posts'
import { likes, shownLikes } from './slices'
import type { AppDispatch } from './store'
import { writeThenUndo } from './writeThenUndo'

export function PostRow({ post }: { post: Post }): ReactElement {
  const dispatch = useDispatch<AppDispatch>()
  // An app shows this one, and needs no other.
  const shown = useTally(shownLikes, post)
  const confirmed = useTally(likes, post)
  const usual = useTally(writeThenUndo, post)

  return (
    <tr>
      <th scope="row">
        <button aria-label={`Like ${post}`} onClick={() => dispatch(like(post))}>
          {post}
        </button>
      </th>
      <td>
        <b>{confirmed}</b>
        <small>{shown > confirmed && `+${shown - confirmed} sent`}</small>
      </td>
      <td className="ours">
        <b>{shown}</b>
        <small />
      </td>
      <td className={usual === shown ? undefined : 'wrong'}>
        <b>{usual}</b>
        <small>{usual < shown && `${shown - usual} too few`}</small>
      </td>
    </tr>
  )
}
