import { createTallyView } from 'redux-tally'
import type { Like } from './rule'
import type { RootState } from './store'

/** A like is "sent" only once the server says that it has it. */
function outcomeOf({ page, server }: Like) {
  if (server === 'counted') return page === 'failed' ? 'lost' : 'counted'
  if (server === 'received') return 'sent'
  return server === 'refused' || page === 'failed' ? 'failed' : 'waiting'
}

/** What became of your likes → how many. */
export const outcomes = createTallyView({
  name: 'outcomes',
  from: (root: Pick<RootState, 'referee'>) => root.referee.likes,
  where: ({ page }) => page !== undefined,
  by: outcomeOf,
})
