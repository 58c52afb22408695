import { useEffect, useRef, type FocusEvent } from 'react'

export interface KeptFocus {
  readonly onFocus: (event: FocusEvent<HTMLElement>) => void
  readonly onBlur: (event: FocusEvent<HTMLElement>) => void
}

/** Props for a focusable list, which takes the focus when a render removes the part that had it. */
export function useKeptFocus(): KeptFocus {
  const last = useRef<{ list: HTMLElement; focused: Element | null }>(null)

  useEffect(() => {
    if (last.current?.focused?.isConnected === false && document.activeElement === document.body) {
      last.current.list.focus({ preventScroll: true })
    }
  })

  return {
    onFocus({ currentTarget, target }) {
      last.current = { list: currentTarget, focused: target }
    },
    onBlur({ currentTarget, relatedTarget }) {
      const focused = currentTarget.contains(relatedTarget) ? relatedTarget : null
      last.current = { list: currentTarget, focused }
    },
  }
}
