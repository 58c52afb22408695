import type { ReactElement } from 'react'
import { Provider } from 'react-redux'
import './board.css'
import { PeerCard } from './PeerCard'
import { peers } from './peers'
import { Room } from './Room'
import { SERVER_HOST } from './status'

export default function BoardPage(): ReactElement {
  return (
    <>
      <div className="columns">
        {peers.map((peer) => (
          <Provider key={peer.name} store={peer.store}>
            <Room peer={peer}>
              <PeerCard name={peer.name} />
            </Room>
          </Provider>
        ))}
      </div>
      <p className="hint">
        <a href="#board" target="_blank">
          Open another tab
        </a>
        {SERVER_HOST
          ? ', or another browser on this computer, and it joins in through a y-websocket server.'
          : ' and it joins in. This static site has no server.'}{' '}
        Each peer saves its copy in IndexedDB, so a reload loses nothing, even offline.
      </p>
      <p className="hint">
        Drag a card, or move it from its ⋯ menu. To drag by keyboard, press Enter on its handle. Tab
        picks a column, the arrow keys a place, and Enter drops it.
      </p>
    </>
  )
}
