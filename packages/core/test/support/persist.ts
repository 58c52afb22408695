import { configureStore } from '@reduxjs/toolkit'
import { persistStore } from 'redux-persist'

export function createDisk() {
  const files = new Map()
  return {
    getItem: async (key) => files.get(key) ?? null,
    setItem: async (key, text) => void files.set(key, text),
    removeItem: async (key) => void files.delete(key),
  }
}

/** Starts an app whose reducer is persisted somewhere. Its saved state is in once `loaded` is awaited. */
export function startPersisted(
  reducer,
  serializableCheck: object = { ignoredActions: ['persist/PERSIST', 'persist/FLUSH'] },
) {
  const store: any = configureStore({
    reducer,
    middleware: (getDefault) => getDefault({ serializableCheck }),
  })
  let persistor
  const loaded = new Promise((resolve) => (persistor = persistStore(store, null, resolve as any)))
  return { store, loaded, save: () => persistor.flush() }
}
