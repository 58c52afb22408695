// Seeded runs of lite slices. Their state is public, so it is judged along with what they read.

import {
  createWriter,
  digestOf,
  group,
  keyAt,
  selectId,
  sortComparer,
  tally,
} from '../09c4247/steps.js'
import { createRandom, encode, outcome, range } from '../support.js'

export const LITE_KINDS = {
  tally: tally({}),
  'tally with bounds and default': tally({ min: -1, max: 7.5, default: 1 }),
  'bag with max': tally({ bag: true, max: 5 }),
  group: group({}),
  'group with keepEmpty and default': group({ keepEmpty: true, default: ['first'] }),
  'group with selectId and limit': group({ selectId, limit: 4 }),
  'unique group': group({ selectId, unique: true }),
  'sorted unique group with limit': group({ selectId, sortComparer, unique: true, limit: 5 }),
}

export const LITE_RUNS = Object.entries(LITE_KINDS).map(([name, kind]) => ({ name, kind }))

/** Enough keys to meet each of the awkward ones. */
const WIDTH = 10

function liteVerbs({ sort, options }) {
  const common = ['add', 'add', 'addMany', 'set', 'ensure', 'remove', 'batch']
  if (sort === 'Tally') return [...common, 'decrement']
  return [
    ...common,
    ...['append', 'upsert', 'move', 'discard', 'discardAll'],
    ...(options().selectId ? ['update', 'changeId'] : []),
    ...(options().sortComparer ? [] : ['prepend', 'insert', 'moveTo']),
  ]
}

/** A slice without paths from either entry, with the actions and the reads that both have. */
export function createFlatWriter(entry, kind, random) {
  const factory = `create${kind.sort}Slice`
  const withoutDepth = { [factory]: ({ depth: _, ...options }) => entry[factory](options) }
  const { slice, randomAction, randomId } = createWriter(withoutDepth, kind, 1, random)

  function read(selectors, state) {
    const key = keyAt(random(WIDTH))
    const calls: any[] = [
      ['selectValue', key],
      ['selectValue', key, 'fallback'],
      ['selectHas', key],
      ['selectKeys'],
      ['selectSize'],
      ['selectEntries'],
      ['selectPlain'],
      ['selectTotal'],
      ['selectTop', 3],
    ]
    if (kind.sort === 'Group') {
      const id = randomId()
      calls.push(['selectIncludes', key, id], ['selectKeysOf', id])
    }
    return calls.map(([selector, ...args]) => outcome(() => selectors[selector](state, ...args)))
  }
  return { slice, read, randomAction: (entries) => randomAction(entries, WIDTH, liteVerbs(kind)) }
}

/** Writes on from a saved state or a new one. Gives a digest of all that was read, and the last state. */
function playLite(entry, { name, kind }, steps, saved?) {
  const { slice, read, randomAction } = createFlatWriter(
    entry,
    kind,
    createRandom(`${name}: ${steps}`),
  )
  const select = slice.getSelectors()
  let state = saved ? JSON.parse(JSON.stringify(saved)) : slice.getInitialState()
  const opened = read(select, state)
  const seen = range(steps).map(() => [
    outcome(() => void (state = slice.reducer(state, randomAction(select.selectEntries(state))))),
    read(select, state),
  ])
  return { digest: digestOf([opened, seen]), state }
}

export function observeLite({ lite }, run) {
  const { digest, state } = playLite(lite, run, 80)
  return { digest, state: encode(state) }
}

/** Digests of opening a lite slice's saved state and writing on, in a lite slice and in a full one. */
export const resumeLite = ({ core, lite }, run, saved) => ({
  lite: playLite(lite, run, 12, saved).digest,
  full: playLite(core, run, 12, saved).digest,
})
