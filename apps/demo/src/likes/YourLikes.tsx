import type { ReactElement } from 'react'
import { useTally } from 'redux-tally/react'
import { outcomes } from './outcomes'

export function YourLikes(): ReactElement {
  const waiting = useTally(outcomes, 'waiting')
  const sent = useTally(outcomes, 'sent')
  const counted = useTally(outcomes, 'counted')
  const lost = useTally(outcomes, 'lost')
  const failed = useTally(outcomes, 'failed')

  return (
    <p className="hint" role="status">
      Your likes: {waiting} waiting in the browser, {sent} sent, {failed} failed, {counted + lost}{' '}
      counted ({lost} with the reply lost).
    </p>
  )
}
