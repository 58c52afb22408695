// The model tests again, with each kind of slice in every setting and at every depth.

import { describe, vi } from 'vitest'

vi.stubEnv('RUNS', process.env.RUNS ?? '12')

describe('tallies', async () => void (await import('../properties/tallies.test.js')))
describe('groups', async () => void (await import('../properties/groups.test.js')))
describe('accumulators', async () => void (await import('../properties/accumulators.test.js')))
