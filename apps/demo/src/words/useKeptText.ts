import { useState } from 'react'

// It outlives the page's components, and holds a text that is too long for storage.
const kept = new Map<string, string>()

/** Like `useState`, but the text is still there after a visit to another page, or a reload. */
export function useKeptText(name: string, initial = ''): [string, (text: string) => void] {
  const key = `redux-tally/words/${name}`
  const [text, setText] = useState(() => kept.get(key) ?? load(key) ?? initial)

  function keep(next: string): void {
    setText(next)
    kept.set(key, next)
    save(key, next)
  }
  return [text, keep]
}

function load(key: string): string | null {
  try {
    return sessionStorage.getItem(key)
  } catch {
    return null // Storage is blocked.
  }
}

function save(key: string, text: string): void {
  try {
    // If the new text does not fit, a reload must not bring back an old one.
    sessionStorage.removeItem(key)
    sessionStorage.setItem(key, text)
  } catch {
    // Storage is full or blocked, so the text lasts until a reload.
  }
}
