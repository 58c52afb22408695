import type { ReactElement } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { useTop } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { Ranks } from '../ui/Ranks'
import { selection } from './selection'
import type { Routes } from './views'

export function Leaderboard({ routes }: { routes: Routes }): ReactElement {
  const { state, hour, airport } = useSelector(selection.selectSlice)
  const ranking = useTop(routes, state ? undefined : 10)
  const dispatch = useDispatch()

  return (
    <Card title={state ? `Airports in ${state}` : 'Busiest airports'} className="ranking">
      <Ranks
        ranking={ranking}
        picked={airport}
        onPick={(key) => dispatch(selection.actions.airportPicked(key === airport ? null : key))}
        whenEmpty={state === null && hour === null ? 'Press Play to begin.' : 'No flights match.'}
      />
    </Card>
  )
}
