// The size budgets, in kB: bundled and minified by esbuild, and gzipped, without the peers.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from '../projects.js'
import { all, named, sizeOf } from './support/bundles.js'

const TALLY = named('createTallySlice') + named('useTally', '/react')
const LITE = named('createTallySlice', '/lite') + named('useTally', '/react')
const LITE_GROUPS = named('createGroupSlice', '/lite') + named('useGroup, useActions', '/react')

const BUDGETS = [
  { name: 'a lite tally with useTally', kB: 10.8, source: LITE },
  { name: 'both lite slices with their hooks', kB: 14.6, source: LITE + LITE_GROUPS },
  { name: 'a tally with useTally', kB: 18.3, source: TALLY },
  { name: 'everything but sync', kB: 50.9, source: all('') + all('/react') + all('/plain') },
  // With `over`, the budget is for what `source` adds to that.
  { name: 'a tally view', kB: 10.6, source: named('createTallyView'), over: TALLY },
  { name: 'a tally view beside lite', kB: 15.2, source: named('createTallyView'), over: LITE },
  {
    name: 'an optimistic slice',
    kB: 7.3,
    source: named('createOptimisticSlice', '/lite'),
    over: LITE,
  },
  {
    name: 'a view family',
    kB: 1.1,
    source: named('createViewFamily'),
    over: TALLY + named('createTallyView'),
  },
  { name: 'DevTools', kB: 2.1, source: named('devToolsOptions'), over: TALLY },
  { name: 'sync', kB: 18.5, source: all('/yjs'), over: TALLY },
]

test.each(BUDGETS)(
  '$name is within $kB kB, as the README states',
  async ({ kB, source, over = '' }) => {
    const bytes = (await sizeOf(over + source)) - (over ? await sizeOf(over) : 0)
    expect(bytes).toBeLessThanOrEqual(kB * 1000)
    expect(readFileSync(join(ROOT, 'README.md'), 'utf8')).toMatch(` ${kB} kB`)
  },
)
