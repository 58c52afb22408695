import type { Kind } from '../accumulators/kind.js'
import { checkDefined } from '../accumulators/values.js'
import type { Table } from '../collections/table.js'
import { forEachValue } from '../collections/tree.js'
import { verifyTree } from '../collections/verify.js'
import { refuse } from '../errors.js'
import { DATA, type Marker } from '../format.js'
import type { Address } from '../keys.js'
import { identity, isObject, type Fields } from '../objects.js'
import type { SkipBlank } from './blanks.js'
import { fromAnnotated } from './fromAnnotated.js'

/** Checks all of a state's data against its marker, and gives the tree. */
export function verifyData(
  state: Fields,
  marker: Marker,
  kind: Pick<Kind, 'verify'>,
  onValue?: (stored: unknown) => void,
  skipBlank?: SkipBlank,
): Table {
  try {
    const tree = marker.isPlain ? fromAnnotated(state, marker.depth) : state[DATA]
    return verifyTree(
      tree,
      marker.depth,
      (stored) => {
        kind.verify(stored)
        onValue?.(stored)
      },
      skipBlank,
    )
  } catch (error) {
    // Whatever was thrown, by a user's selectId too, the cause is the data.
    const problem = isObject(error) && 'message' in error ? String(error.message) : String(error)
    refuse('INVALID_STATE', `the state is damaged, so restore an intact copy: ${problem}`)
  }
}

const AS_GIVEN: Pick<Kind, 'verify' | 'read'> = {
  verify: (stored) => void checkDefined(stored, 'value'),
  read: identity,
}

/** Reads a state as a source. */
export function forEachInState(
  state: Fields,
  marker: Marker,
  kind: Kind,
  take: (address: Address, value: unknown) => void,
): void {
  const form = marker.kind === 'custom' ? AS_GIVEN : kind
  const tree = verifyData(state, marker, form)
  forEachValue(tree, marker.depth, (address, stored) => take(address, form.read(stored)))
}

export function refuseMarker(found: unknown, wanted: string): never {
  refuse(
    'INVALID_STATE',
    `the state is marked "${String(found)}", but this slice is "${wanted}" (format/kind/depth). Check which slice it belongs to, or convert it with selectEntries and setAll.`,
  )
}
