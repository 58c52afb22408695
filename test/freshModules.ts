// Starting a process and loading the peers takes longer than most test files do, so those of one
// package share a process. This runs before each, and gives it its own copy of the repository's modules.

import { afterAll, vi } from 'vitest'

vi.resetModules()

afterAll(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
  vi.unstubAllGlobals()
})
