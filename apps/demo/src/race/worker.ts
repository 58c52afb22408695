// The race runs off the main thread: with many keys, one update by hand outlasts several frames.

import { handWritten, tally, type Lane } from './lanes'
import type { Lap } from './store'

const LAP_MS = 150

/** Gives a function that runs one lap of the stream, and returns its updates per second. */
function prepare(lane: Lane, keys: readonly string[]): () => number {
  const count = lane(keys)
  let position = 0
  let stint = 1

  return () => {
    const start = performance.now()
    let updates = 0
    let elapsed
    do {
      for (let done = 0; done < stint; done++) {
        // A prime stride visits every key, in the same scattered order for both lanes.
        position = (position + 7919) % keys.length
        count(keys[position]!)
      }
      updates += stint
      elapsed = performance.now() - start
    } while (elapsed < LAP_MS)
    // Reading the clock costs about as much as a fast update, so do it once a millisecond.
    stint = Math.ceil(updates / elapsed)
    return (1000 * updates) / elapsed
  }
}

addEventListener('message', ({ data: size }: MessageEvent<number>) => {
  const keys = Array.from({ length: size }, (_, index) => `user-${index}`)
  const runHandWritten = prepare(handWritten, keys)
  const runTally = prepare(tally, keys)

  // The lanes take turns on one thread, so neither has a faster core.
  function runLap(): void {
    postMessage({ createSlice: runHandWritten(), 'redux-tally': runTally() } satisfies Lap)
    setTimeout(runLap)
  }
  runLap()
})
