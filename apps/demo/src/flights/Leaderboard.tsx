import type { ReactElement } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { useTop } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { Ranks } from '../ui/Ranks'
import { selection } from './selection'
import { byRoute } from './views'

export function Leaderboard(): ReactElement {
  const { state, airport } = useSelector(selection.selectSlice)
  const ranking = useTop(byRoute, state ? undefined : 10)
  const dispatch = useDispatch()
  const pick = (key: string | null) => dispatch(selection.actions.airportPicked(key))

  const showAll = (
    <button
      className="small"
      aria-label="All airports"
      aria-disabled={!airport}
      onClick={() => pick(null)}
    >
      All
    </button>
  )
  return (
    <Card
      title={state ? `Airports in ${state}` : 'Busiest airports'}
      tools={showAll}
      className="ranking"
    >
      <Ranks
        label="Airports"
        ranking={ranking}
        picked={airport}
        onPick={(key) => pick(key === airport ? null : key)}
        whenEmpty="No flights."
      />
    </Card>
  )
}
