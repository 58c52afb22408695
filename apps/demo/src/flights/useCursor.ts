import { useState, type KeyboardEvent } from 'react'
import type { Route } from './Cells'

const STEPS: Partial<Record<string, readonly [down: number, across: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-Infinity, 0],
  PageDown: [Infinity, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
}

export interface Cursor {
  readonly route: Route | undefined
  readonly moveTo: (route: Route) => void
  readonly onKeyDown: (event: KeyboardEvent) => void
}

/** The cell of the heat map that is being read. The first key puts it in the corner. */
export function useCursor(airports: readonly string[]): Cursor {
  const [route, moveTo] = useState<Route>()

  function stepFrom(airport: string | undefined, by: number): string {
    const index = airport ? airports.indexOf(airport) + by : 0
    return airports[Math.min(Math.max(index, 0), airports.length - 1)]!
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key]
    if (!step || event.altKey || event.ctrlKey || event.metaKey) return
    event.preventDefault()
    const [down, across] = step
    moveTo({ from: stepFrom(route?.from, down), to: stepFrom(route?.to, across) })
  }

  return { route, moveTo, onKeyDown }
}
