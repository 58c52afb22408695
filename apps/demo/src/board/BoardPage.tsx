import type { ReactElement } from 'react'
import { Provider } from 'react-redux'
import { Board } from './Board'
import './board.css'
import { SERVER_HOST } from './link'
import { peers } from './peers'

export default function BoardPage(): ReactElement {
  return (
    <>
      <div className="columns">
        {peers.map(({ name, store, link }) => (
          <Provider key={name} store={store}>
            <Board name={name} link={link} />
          </Provider>
        ))}
      </div>
      <p className="hint">
        <a href="#board" target="_blank">
          Open another tab
        </a>
        {SERVER_HOST
          ? ', or another browser on this computer, and it joins in. The y-websocket server keeps the board until npm start ends.'
          : ' and it joins in. This static site has no server, so the board lasts as long as one tab holds it.'}
      </p>
      <p className="hint">
        To move a card by keyboard, press Enter on its handle. Tab picks a column, the arrow keys a
        place, and Enter drops it.
      </p>
    </>
  )
}
