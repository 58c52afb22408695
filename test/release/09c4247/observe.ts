import { playRun, resumeRun, RUNS } from '../8182cce/runs.js'
import { mapValues, readPinned, recordText } from '../support.js'
import { names, SAMPLES } from './samples.js'
import { playSlice, resumeSlice, SLICE_RUNS } from './slices.js'
import { playSync, resumeDocument, SYNC_RUNS, writeDocument } from './sync.js'
import { playView, VIEW_RUNS } from './views.js'

export async function loadRelease() {
  return {
    core: await import('redux-tally-09c4247'),
    plain: await import('redux-tally-09c4247/plain'),
    react: await import('redux-tally-09c4247/react'),
    yjs: await import('redux-tally-09c4247/yjs'),
  }
}

const byName = (runs, observeRun) =>
  Object.fromEntries(runs.map((run) => [run.name, observeRun(run)]))

/** The states of the runs of 8182cce, for those that this release stores in another way. */
function restatedRuns(core) {
  const { saved } = JSON.parse(readPinned('8182cce/record.json').toString())
  const restated = byName(RUNS, (run) => {
    const { small, paged }: any = playRun(core, run).states
    return [small, paged]
      .filter(
        (state, index) => JSON.stringify(state) !== JSON.stringify(saved[run.name][index].state),
      )
      .map((state) => ({ reads: resumeRun(core, run, state), state }))
  })
  return Object.fromEntries(Object.entries(restated).filter(([, states]) => states.length > 0))
}

/** The text of record.json: all that a library is seen to do. */
export function observe(library): string {
  const { core } = library
  const played = byName(SLICE_RUNS, (run) => playSlice(core, run))
  return recordText({
    names: names(library),
    ...mapValues(SAMPLES, (sample) => sample(library)),
    sliceRuns: mapValues(played, ({ digests }) => digests),
    viewRuns: byName(VIEW_RUNS, (run) => playView(core, run)),
    syncRuns: byName(SYNC_RUNS, (run) => playSync(library, run)),
    states: byName(SLICE_RUNS, (run) =>
      played[run.name].states.map((state) => ({ reads: resumeSlice(core, run, state), state })),
    ),
    restated: restatedRuns(core),
    documents: byName(SYNC_RUNS, (run) => {
      const document = writeDocument(library, run)
      return { reads: resumeDocument(library, run, document), document }
    }),
  })
}
