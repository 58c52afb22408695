import { useTop } from 'redux-tally/react'
import { byRoute } from './views'

/** The view that ranks the airports also ranks the level below one. */
export function TopRoutes({ from }: { from: string }): string | null {
  const top = useTop(byRoute, 3, from).map(([to, count]) => `${to} (${count})`)
  return top.length > 0 ? `Top routes: ${top.join(', ')}.` : null
}
