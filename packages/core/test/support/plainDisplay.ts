import jsan from 'jsan'
import { devToolsOptions } from 'redux-tally'
import { viaJson } from './harness.js'

export const plainSanitizer = (...slices): ((state) => any) =>
  devToolsOptions(...slices, { plain: true }).stateSanitizer

/** The ways a display comes back. The extension uses jsan, in full with its `serialize` option. */
export const JOURNEYS = [
  (display) => display,
  viaJson,
  (display) => jsan.parse(jsan.stringify(display)),
  (display) => jsan.parse(jsan.stringify(display, null, null, true)),
]

/** As text, so that the order and the type of every key count. */
export const entriesOf = (slice, state): string =>
  JSON.stringify(slice.getSelectors().selectEntries(state))
