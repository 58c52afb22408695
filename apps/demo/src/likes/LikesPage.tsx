import type { ReactElement } from 'react'
import { Provider } from 'react-redux'
import './likes.css'
import { Mistakes } from './Mistakes'
import { MostLiked } from './MostLiked'
import { PostTable } from './PostTable'
import { ServerControls } from './ServerControls'
import { store } from './store'

export default function LikesPage(): ReactElement {
  return (
    <Provider store={store}>
      <PostTable />
      <ServerControls />
      <div className="columns">
        <MostLiked />
        <Mistakes />
      </div>
    </Provider>
  )
}
