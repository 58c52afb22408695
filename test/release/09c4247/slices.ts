// Seeded runs of bounded tallies and of group edits, judged by what the selectors read.

import { createRandom, outcome, range } from '../support.js'
import {
  createWriter,
  digestOf,
  folding,
  group,
  keyAt,
  mills,
  randomKey,
  readAll,
  runsOf,
  selectId,
  sortComparer,
  tally,
} from './steps.js'

const KINDS = {
  tally: tally({}),
  'tally with min and max': tally({ min: 0, max: 6 }),
  'tally with bounds, decimals and default': tally(
    { min: -1, max: 7.5, decimals: 2, default: 1 },
    mills,
  ),
  'bag with max': tally({ bag: true, max: 5 }),
  group: group({}),
  'group with keepEmpty and default': group({ keepEmpty: true, default: ['first'] }),
  'group with selectId': group({ selectId }),
  'group with limit': group({ selectId, limit: 35 }),
  'unique group': group({ selectId, unique: true }),
  'unique group with a short limit': group({ unique: true, limit: 3 }),
  'sorted group': group({ selectId, sortComparer }),
  'sorted unique group with limit': group({ selectId, sortComparer, unique: true, limit: 35 }),
  stats: folding((core) => core.stats()),
}

export const SLICE_RUNS = runsOf(KINDS, (index) => [1, index % 2 ? 2 : 'any'])

const FEW = 5
/** Enough to page a table or a list, and to split its first leaf. */
const MANY = 76

function createPlayer(core, { name, kind, depth }, seed) {
  const random = createRandom(`${name}: ${seed}`)
  const { slice, fill, randomAction, randomId } = createWriter(core, kind, depth, random)
  const select = slice.getSelectors()
  const read = (state) =>
    readAll(select, state, {
      sort: kind.sort,
      depth,
      key: randomKey(random, depth, FEW),
      id: randomId(),
    })

  function play(state, steps) {
    const seen: any[] = [read(state)]
    for (const step of steps) {
      seen.push(
        outcome(() => void (state = slice.reducer(state, step(state)))),
        read(state),
      )
    }
    return { state, digest: digestOf(seen) }
  }

  const at = (key) => (depth === 1 ? key : ['a', key])
  const randomSteps = (count, width) =>
    range(count).map(() => (state) => randomAction(select.selectEntries(state), width))
  const lengthen = () => fill(range(2 * MANY).map((index) => at(keyAt(index % 2))))
  const widen = () => fill(range(MANY).map((index) => at(keyAt(index))))
  const stages = {
    small: randomSteps(50, FEW),
    long: [lengthen, ...randomSteps(30, MANY)],
    wide: [widen, ...randomSteps(15, MANY), lengthen],
  }
  return { slice, select, play, stages }
}

/** Gives the digest of each stage, and the last state as it is stored and as DevTools exports it. */
export function playSlice(core, run) {
  const { slice, play, stages } = createPlayer(core, run, 'start')
  const digests = {}
  let state = slice.getInitialState()
  for (const [stage, steps] of Object.entries(stages)) {
    ;({ state, digest: digests[stage] } = play(state, steps))
  }
  const display = core.devToolsOptions(slice, { plain: true }).stateSanitizer({ s: state }).s
  return { digests, states: [state, display] }
}

/** Opens a saved state in a new slice, and gives digests of reading it and of writing on. */
export function resumeSlice(core, run, saved) {
  const { select, play, stages } = createPlayer(core, run, 'resume')
  const state = JSON.parse(JSON.stringify(saved))
  return {
    entries: select.selectEntries(state).length,
    opened: play(state, []).digest,
    written: play(state, stages.small.slice(0, 12)).digest,
  }
}
