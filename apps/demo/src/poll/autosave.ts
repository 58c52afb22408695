import type { Store } from '@reduxjs/toolkit'
import { latestStateOf } from '../devtools/connect'
import { messageOf } from '../ui/format'
import { loadPoll, savedElsewhere, saving, STORAGE_KEY, type SavingState } from './saving'
import type { PollState } from './slices'

type Root = { poll: { present: PollState }; saving: SavingState }

/** Keeps the store and the saved poll equal, whichever of them changes. */
export function autosave(store: Store<Root>): void {
  let seen = latestStateOf(store)
  let saved = JSON.stringify(seen.poll.present)

  // Not middleware, which would miss DevTools' Skip and Commit.
  store.subscribe(() => {
    const before = seen
    seen = latestStateOf(store)
    if (seen === before || seen.saving.problem) return
    const text = JSON.stringify(seen.poll.present)
    // To write back what another tab saved could overwrite its next vote.
    if (text === saved && !before.saving.problem) return
    try {
      localStorage.setItem(STORAGE_KEY, text)
      saved = text
    } catch (error) {
      store.dispatch(saving.actions.failed({ during: 'save', message: messageOf(error) }))
    }
  })

  function catchUp(): void {
    if (seen.saving.problem) return
    const { poll, problem } = loadPoll()
    if (problem) {
      store.dispatch(saving.actions.failed(problem))
    } else if (JSON.stringify(poll) !== saved) {
      saved = JSON.stringify(poll)
      store.dispatch(savedElsewhere(poll))
    }
  }
  addEventListener('storage', catchUp)
  // A page that Back restores has missed those events.
  addEventListener('pageshow', catchUp)
}
