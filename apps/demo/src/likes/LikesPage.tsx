import type { ReactElement } from 'react'
import { Provider, useSelector } from 'react-redux'
import { Notice } from '../ui/Notice'
import './likes.css'
import { Mistakes } from './Mistakes'
import { MostLiked } from './MostLiked'
import { PostTable } from './PostTable'
import { ServerControls } from './ServerControls'
import { store, type RootState } from './store'

export default function LikesPage(): ReactElement {
  return (
    <Provider store={store}>
      <Likes />
    </Provider>
  )
}

function Likes(): ReactElement {
  const isGone = useSelector((root: RootState) => root.status.isGone)
  const isConnected = useSelector((root: RootState) => root.status.tabs > 0)

  if (isGone) {
    return (
      <Notice title="The likes server has gone." detail="Is npm start still running?">
        <button onClick={() => location.reload()}>Try again</button>
      </Notice>
    )
  }
  if (!isConnected) return <p className="empty">Connecting…</p>
  return (
    <>
      <PostTable />
      <div className="columns">
        <Mistakes />
        <MostLiked />
      </div>
      <ServerControls />
    </>
  )
}
