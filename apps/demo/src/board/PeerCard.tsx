import type { ReactElement } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { Card } from '../ui/Card'
import { Notice } from '../ui/Notice'
import { Board } from './Board'
import { status } from './status'
import type { RootState } from './store'

/** One peer's board, once it has loaded, under whatever is wrong. */
export function PeerCard({ name }: { name: string }): ReactElement {
  const dispatch = useDispatch()
  const { isOffline, isLoadingSaved, isAwaitingServer, isServerGone, problem } = useSelector(
    (root: RootState) => root.status,
  )

  const offlineSwitch = (
    <label>
      <input
        type="checkbox"
        role="switch"
        checked={isOffline}
        onChange={() => dispatch(status.actions.switched(!isOffline))}
      />
      Offline
    </label>
  )
  return (
    <Card title={name} tools={offlineSwitch} className={isOffline ? 'peer offline' : 'peer'}>
      {isServerGone && (
        <Notice
          title="The sync server has gone."
          detail="Is npm start still running? Other browsers get your changes once it is back."
        />
      )}
      {problem && <Notice title="Your changes may not be saved." detail={problem} />}
      {isLoadingSaved || isAwaitingServer ? (
        <div className="empty" role="status">
          <p>Loading the board…</p>
          {isAwaitingServer && <p className="hint">Go offline to start without the server.</p>}
        </div>
      ) : (
        <Board peer={name} />
      )}
    </Card>
  )
}
