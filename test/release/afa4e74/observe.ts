import { recordText } from '../support.js'
import { LITE_RUNS, observeLite, resumeLite } from './lite.js'
import { OPTIMISTIC_RUNS, playOptimistic, resumeOptimistic, saveRoot } from './optimistic.js'
import { names, SAMPLES } from './samples.js'
import { resumeDocument, SYNC_RUNS, writeDocument } from './sync.js'
import { playView, VIEW_RUNS } from './views.js'

export async function loadRelease() {
  return {
    core: await import('redux-tally-afa4e74'),
    lite: await import('redux-tally-afa4e74/lite'),
    plain: await import('redux-tally-afa4e74/plain'),
    react: await import('redux-tally-afa4e74/react'),
    yjs: await import('redux-tally-afa4e74/yjs'),
  }
}

const byName = (runs, observeRun) =>
  Object.fromEntries(runs.map((run) => [run.name, observeRun(run)]))

/** The release puts the time in a document, and draws part of its first writer's id at random. */
function writeDocuments(library) {
  const [{ now }, { random }] = [Date, Math]
  Date.now = () => Date.UTC(2020, 0)
  Math.random = () => 0
  try {
    return byName(SYNC_RUNS, (run) => writeDocument(library, run))
  } finally {
    Date.now = now
    Math.random = random
  }
}

/**
 * The text of record.json: all that a library is seen to do. The library must be freshly loaded,
 * since it numbers the writers of documents from its first.
 */
export async function observe(library): Promise<string> {
  const documents = writeDocuments(library)
  const samples = {}
  for (const [section, sample] of Object.entries(SAMPLES)) samples[section] = await sample(library)
  return recordText({
    names: names(library),
    ...samples,
    lite: byName(LITE_RUNS, (run) => {
      const played = observeLite(library, run)
      return { played, reads: resumeLite(library, run, played.state) }
    }),
    optimisticRuns: byName(OPTIMISTIC_RUNS, (run) => {
      const { digest, root } = playOptimistic(library, run)
      const saved = saveRoot(root)
      return { digest, reads: resumeOptimistic(library, run, saved), saved }
    }),
    viewRuns: byName(VIEW_RUNS, (run) => playView(library, run)),
    documents: byName(SYNC_RUNS, (run) => {
      const document = documents[run.name]
      return { reads: resumeDocument([library, library], run, document), document }
    }),
  })
}
