import { useSyncExternalStore } from 'react'
import { views, type View } from './views'

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener)
  return () => removeEventListener('hashchange', listener)
}

/** The view that the address names, or else the first. */
export function useCurrentView(): View {
  const hash = useSyncExternalStore(subscribe, () => location.hash)
  return views.find(({ id }) => hash === `#${id}`) ?? views[0]
}
