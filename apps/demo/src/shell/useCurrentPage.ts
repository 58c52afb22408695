import { useSyncExternalStore } from 'react'
import { pages, type Page } from './pages'

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener)
  return () => removeEventListener('hashchange', listener)
}

/** The page that the address names, or else the first. */
export function useCurrentPage(): Page {
  const hash = useSyncExternalStore(subscribe, () => location.hash)
  return pages.find(({ id }) => hash === `#${id}`) ?? pages[0]
}
