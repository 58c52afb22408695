import { useMemo } from 'react'
import { useSelector } from 'react-redux'
import { hourOf } from './clock'
import { selection } from './selection'
import type { RootState } from './store'
import type { Where } from './views'

const { selectState, selectHour } = selection.selectors

/**
 * A view of the flights in the picked state and hour. A chart
 * ignores the filter that it sets, so its other bars stay.
 */
export function useFiltered<View>(
  createView: (where: Where) => View,
  { ignore }: { ignore?: 'state' | 'hour' } = {},
): View {
  const state = useSelector((root: RootState) => (ignore === 'state' ? null : selectState(root)))
  const hour = useSelector((root: RootState) => (ignore === 'hour' ? null : selectHour(root)))

  return useMemo(
    () =>
      createView(
        (flight) =>
          (state === null || flight.state === state) && (hour === null || hourOf(flight) === hour),
      ),
    [createView, state, hour],
  )
}
