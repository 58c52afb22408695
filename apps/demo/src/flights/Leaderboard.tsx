import type { ReactElement } from 'react'
import { useTop } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { Ranks } from '../ui/Ranks'
import { departures } from './slices'

interface Props {
  airport: string
  onPick: (airport: string) => void
}

export function Leaderboard({ airport, onPick }: Props): ReactElement {
  const top = useTop(departures, 10)
  return (
    <Card title="Busiest airports" className="ranking">
      <Ranks ranking={top} picked={airport} onPick={onPick} whenEmpty="Press Play to begin." />
    </Card>
  )
}
