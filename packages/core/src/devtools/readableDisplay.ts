import type { Table } from '../collections/table.js'
import { readableTree } from '../collections/tree.js'
import { DATA, MARKER } from '../format.js'
import type { Internals } from '../read/internals.js'
import type { Display } from './sanitizer.js'
import { unlessThrown } from './unlessThrown.js'

/** Shows a state as it is stored, but with every table and group in the readable form. */
export function createReadableDisplay(slices: readonly Internals[]): Display {
  const known = new WeakMap<Table, Table>()

  return (state) => {
    const candidates = slices.filter(({ storage }) => storage.fits(state[MARKER]))
    // Slices may share a marker. The one that wrote the state need not check it again.
    const owner = candidates.find(({ storage }) => storage.knows(state))
    for (const { storage, schema } of owner ? [owner] : candidates) {
      const tree = unlessThrown(() =>
        readableTree(storage.open(state), schema.depth, schema.kind.toReadable, known),
      )
      if (tree) return { ...state, [DATA]: tree }
    }
    // A damaged state is shown as it is, since that is where one would look for the damage.
    return state
  }
}
