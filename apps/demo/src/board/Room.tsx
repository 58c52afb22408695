import { useEffect, useState, type ReactNode } from 'react'
import { join } from './join'
import type { Peer } from './store'

/** A store joins only once it has left its last room. */
const lastRoomLeft = new Map<Peer, Promise<void>>()

/** The manual's Room, for one of two stores. It renders its children while it is joined. */
export function Room({ peer, children }: { peer: Peer; children: ReactNode }): ReactNode {
  const [joined, setJoined] = useState<Peer>()

  useEffect(() => {
    let leave: (() => Promise<void>) | undefined
    let isCancelled = false
    void Promise.resolve(lastRoomLeft.get(peer)).then(() => {
      if (isCancelled) return
      leave = join(peer)
      setJoined(peer)
    })
    return () => {
      isCancelled = true
      setJoined(undefined)
      if (leave) lastRoomLeft.set(peer, leave())
    }
  }, [peer])

  return joined === peer ? children : null
}
