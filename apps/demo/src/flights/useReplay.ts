import { useEffect, useState } from 'react'
import { flightDeparted, replayReset } from './actions'
import type { FlightData } from './data'
import { days } from './slices'
import { store } from './store'

/** A slow device replays fewer flights a second, and still answers clicks. */
const FRAME_BUDGET_MS = 12

export interface Replay {
  readonly isPlaying: boolean
  readonly toggle: () => void
  readonly step: () => void
  readonly reset: () => void
}

/** Dispatches the next flight, and says whether there was one. */
function departNext(flights: FlightData['flights']): boolean {
  const flight = flights[days.selectors.selectTotal(store.getState())]
  if (flight) store.dispatch(flightDeparted(flight))
  return flight !== undefined
}

export function useReplay(flights: FlightData['flights'], perSecond: number): Replay {
  const [isPlaying, setPlaying] = useState(false)

  useEffect(() => {
    if (!isPlaying) return
    let previous = performance.now()
    let due = 0
    let frame = requestAnimationFrame(function advance() {
      const now = performance.now()
      // What the last frame had no time for is not caught up on; nor is time in a hidden tab.
      due = (due % 1) + (Math.min(now - previous, 250) / 1000) * perSecond
      previous = now
      for (; due >= 1 && performance.now() - now < FRAME_BUDGET_MS; due--) {
        if (!departNext(flights)) return setPlaying(false)
      }
      frame = requestAnimationFrame(advance)
    })
    return () => cancelAnimationFrame(frame)
  }, [isPlaying, flights, perSecond])

  return {
    isPlaying,
    toggle: () => setPlaying(!isPlaying),
    step: () => departNext(flights),
    reset() {
      setPlaying(false)
      store.dispatch(replayReset())
    },
  }
}
