// An app with every kind of slice and no interface. Tests drive it through `window.app`.

import { combineSlices, configureStore } from '@reduxjs/toolkit'
import {
  createAccumulatorSlice,
  createGroupSlice,
  createTallySlice,
  devToolsOptions,
  max,
  min,
  product,
  record,
  stats,
} from 'redux-tally'
import * as lite from 'redux-tally/lite'

const latest = { initial: () => null, add: (_, input) => input }

const isLite = location.search.includes('lite')

const fullSlices = {
  votes: createTallySlice({ name: 'votes' }),
  years: createTallySlice({ name: 'years' }),
  routes: createTallySlice({ name: 'routes', depth: 2 }),
  files: createTallySlice({ name: 'files', depth: 'any' }),
  stock: createTallySlice({ name: 'stock', bag: true, decimals: 2 }),
  notes: createGroupSlice({ name: 'notes' }),
  tags: createGroupSlice({ name: 'tags', unique: true }),
  odds: createAccumulatorSlice({ name: 'odds', accumulator: product() }),
  lows: createAccumulatorSlice({ name: 'lows', accumulator: min() }),
  highs: createAccumulatorSlice({ name: 'highs', accumulator: max() }),
  delays: createAccumulatorSlice({ name: 'delays', accumulator: stats(), depth: 'any' }),
  people: createAccumulatorSlice({ name: 'people', accumulator: record() }),
  last: createAccumulatorSlice({ name: 'last', accumulator: latest, depth: 'any' }),
}

const slices = isLite ? { votes: lite.createTallySlice({ name: 'votes' }) } : fullSlices
const names = new URLSearchParams(location.search).get('slices')?.split(',') ?? Object.keys(slices)
const mounted = names.map((name) => slices[name])

const store = configureStore({
  reducer: combineSlices(...mounted),
  // Lite needs no set-up.
  devTools: isLite || { name: 'Poll', ...devToolsOptions(...mounted, { plain: true }) },
})

Object.assign(window, {
  app: {
    /** Takes JSON, since Playwright drops a field called `__proto__` from an argument. */
    dispatch(json) {
      for (const [type, ...args] of JSON.parse(json)) {
        const [name, verb] = type.split('/')
        store.dispatch(slices[name].actions[verb](...args))
      }
    },
    entries: () =>
      JSON.stringify(mounted.map((slice) => slice.selectors.selectEntries(store.getState()))),
    state: () => store.getState(),
  },
})
