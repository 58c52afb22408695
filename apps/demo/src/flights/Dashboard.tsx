import type { ReactElement } from 'react'
import { useSelector } from 'react-redux'
import type { FlightData } from './data'
import { Delays } from './Delays'
import { HeatMap } from './HeatMap'
import { Hours } from './Hours'
import { Leaderboard } from './Leaderboard'
import { selection } from './selection'
import { States } from './States'
import { Timetable } from './Timetable'
import { useFiltered } from './useFiltered'
import { byRoute } from './views'

export function Dashboard({ schedule, airports }: FlightData): ReactElement {
  const picked = useSelector(selection.selectors.selectAirport)
  // Made here, so that three cards share one view's work.
  const routes = useFiltered(byRoute)

  return (
    <>
      <Hours />
      <div className="flights-overview">
        <HeatMap schedule={schedule} routes={routes} />
        <States />
        <Leaderboard routes={routes} />
      </div>
      <div className="columns">
        <Delays />
        <Timetable airport={picked ? airports.get(picked) : undefined} routes={routes} />
      </div>
    </>
  )
}
