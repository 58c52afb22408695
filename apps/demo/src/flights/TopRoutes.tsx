import { useTop } from 'redux-tally/react'
import type { Routes } from './views'

/** The view that ranks the airports also ranks the level below one. */
export function TopRoutes({ routes, from }: { routes: Routes; from: string }): string | null {
  const top = useTop(routes, 3, from).map(([to, count]) => `${to} (${count})`)
  return top.length > 0 ? `Top routes: ${top.join(', ')}.` : null
}
