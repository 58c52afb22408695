import { useEffect, useState } from 'react'
import { flightDeparted, replayReset } from './actions'
import type { FlightData } from './data'
import { days } from './slices'
import { store } from './store'

/** A longer gap between frames, as in a hidden tab, is not caught up on. */
const LONGEST_FRAME_MS = 100

export interface Replay {
  readonly isPlaying: boolean
  readonly toggle: () => void
  readonly step: () => void
  readonly reset: () => void
}

/** Dispatches the next flight, and says whether there was one. */
function departNext(schedule: FlightData['schedule']): boolean {
  const flight = schedule[days.selectors.selectTotal(store.getState())]
  if (flight) store.dispatch(flightDeparted(flight))
  return flight !== undefined
}

export function useReplay(schedule: FlightData['schedule'], perSecond: number): Replay {
  const [isPlaying, setPlaying] = useState(false)

  useEffect(() => {
    if (!isPlaying) return
    let previous = performance.now()
    let due = 0
    let frame = requestAnimationFrame(function advance() {
      const now = performance.now()
      const frameMs = Math.min(now - previous, LONGEST_FRAME_MS)
      previous = now
      due = (due % 1) + (frameMs / 1000) * perSecond
      // Half a frame at most: a slow device replays fewer flights, and still answers clicks.
      for (; due >= 1 && performance.now() - now < frameMs / 2; due--) {
        if (!departNext(schedule)) return setPlaying(false)
      }
      frame = requestAnimationFrame(advance)
    })
    return () => cancelAnimationFrame(frame)
  }, [isPlaying, schedule, perSecond])

  return {
    isPlaying,
    toggle: () => setPlaying(!isPlaying),
    step: () => departNext(schedule),
    reset() {
      setPlaying(false)
      store.dispatch(replayReset())
    },
  }
}
