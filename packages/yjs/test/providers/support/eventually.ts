import { expect } from 'vitest'

/** Retries an assertion until it holds, however slow the machine. */
export const eventually = (read: () => unknown) => expect.poll(read, { timeout: 60_000 })
