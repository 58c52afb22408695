import * as toolkit from '@reduxjs/toolkit'
import { recordText } from '../support.js'
import { playRun, resumeRun, RUNS } from './runs.js'
import { actions, helpers, names, refusals, wiring } from './samples.js'

export async function loadRelease() {
  return {
    core: await import('redux-tally-8182cce'),
    plain: await import('redux-tally-8182cce/plain'),
    react: await import('redux-tally-8182cce/react'),
  }
}

export function observeSamples(library) {
  return {
    actions: actions(library),
    refusals: refusals(library),
    helpers: helpers(library),
    wiring: wiring(library, toolkit),
  }
}

/** The text of record.json: all that a library is seen to do. */
export function observe(library): string {
  const runs = {}
  const saved = {}
  for (const run of RUNS) {
    const { digests, states }: any = playRun(library.core, run)
    runs[run.name] = digests
    saved[run.name] = [states.small, states.paged].map((state) => ({
      reads: resumeRun(library.core, run, state),
      state,
    }))
  }
  return recordText({ names: names(library), ...observeSamples(library), runs, saved })
}
