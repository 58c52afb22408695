import type { Table } from '../collections/table.js'
import { DATA, MARKER, readMarker } from '../format.js'
import type { Fields } from '../objects.js'
import type { Internals } from '../read/internals.js'
import { verifyData } from '../state/verifyState.js'
import { createAnnotatedForm } from './annotatedForm.js'
import { createBareForm } from './bareForm.js'
import type { Display } from './sanitizer.js'
import { unlessThrown } from './unlessThrown.js'

/** Shows a state as plain keys and values: bare where that loses nothing, and else annotated. */
export function createPlainDisplay(slices: readonly Internals[]): Display {
  const forms = slices.map((slice) => ({
    ...slice,
    toBare: createBareForm(slice),
    toAnnotated: createAnnotatedForm(slice),
  }))

  function candidatesFor(state: Fields): typeof forms {
    return forms.filter(({ storage }) => storage.fits(state[MARKER]))
  }

  /** The slices that wrote the state or have opened it. */
  function ownersOf(state: Fields, root: unknown): typeof forms {
    const candidates = candidatesFor(state)
    const knowing = () => candidates.filter(({ storage }) => storage.knows(state))
    if (knowing().length === 0) {
      // A restored state may not have been read yet. Each slice opens only the one at its own place.
      for (const { selectData } of candidates) unlessThrown(() => selectData(root))
    }
    return knowing()
  }

  /** Whether the bare form is lossless depends on options, and these are not known for a stray. */
  function showStray(state: Fields): Fields {
    for (const { schema, toAnnotated } of candidatesFor(state)) {
      // Opening it would make this slice an owner.
      const tree = unlessThrown(() => verifyData(state, readMarker(state), schema.kind))
      if (tree) return toAnnotated(tree, state._persist)
    }
    // A damaged state is shown as it is, since that is where one would look for the damage.
    return state
  }

  return (state, root) => {
    const owners = ownersOf(state, root)
    const [owner] = owners
    if (!owner) return showStray(state)
    const tree = state[DATA] as Table
    // redux-persist may save the display, and then merges it field by field into the initial
    // state. Only a marker of its own can tell the two apart again.
    const isBare = state._persist === undefined && owners.every(({ toBare }) => toBare(tree))
    return isBare ? owner.toBare(tree)! : owner.toAnnotated(tree, state._persist)
  }
}
