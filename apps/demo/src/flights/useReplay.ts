import { useEffect, useState } from 'react'
import { dataLoaded, flightDeparted, rewound } from './actions'
import type { Flight, FlightData } from './data'
import { days } from './slices'
import { store } from './store'

/** A longer gap between frames, as in a hidden tab, is not caught up on. */
const LONGEST_FRAME_MS = 100

export interface Replay {
  readonly isPlaying: boolean
  readonly toggle: () => void
  readonly step: () => void
  readonly rewind: () => void
  readonly loadAll: () => void
}

function nextOf(schedule: FlightData['schedule']): Flight | undefined {
  return schedule[days.selectors.selectTotal(store.getState())]
}

/** Dispatches the next flight, and says whether there was one. */
function departNext(schedule: FlightData['schedule']): boolean {
  const flight = nextOf(schedule)
  if (flight) store.dispatch(flightDeparted(flight))
  return flight !== undefined
}

export function useReplay(data: FlightData, perSecond: number): Replay {
  const { schedule } = data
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
    toggle() {
      if (!isPlaying && !nextOf(schedule)) store.dispatch(rewound())
      setPlaying(!isPlaying)
    },
    step: () => departNext(schedule),
    rewind() {
      setPlaying(false)
      store.dispatch(rewound())
    },
    loadAll() {
      setPlaying(false)
      store.dispatch(dataLoaded(data))
    },
  }
}
