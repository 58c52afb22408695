import { use, useState, type ReactElement } from 'react'
import { Provider } from 'react-redux'
import { Board } from './Board'
import { Controls } from './Controls'
import { loadFlightData } from './data'
import { Delays } from './Delays'
import './flights.css'
import { HeatMap } from './HeatMap'
import { Leaderboard } from './Leaderboard'
import { States } from './States'
import { store } from './store'

const loading = loadFlightData()

export default function FlightsPage(): ReactElement {
  const { flights, airportNames } = use(loading)
  const [airport, setAirport] = useState('ORD')

  return (
    <Provider store={store}>
      <Controls flights={flights} />
      <div className="flights-overview">
        <HeatMap flights={flights} />
        <Leaderboard airport={airport} onPick={setAirport} />
        <States airport={airport} onPick={setAirport} />
      </div>
      <div className="columns">
        <Delays airport={airport} />
        <Board key={airport} airport={airport} name={airportNames.get(airport) ?? 'Unknown'} />
      </div>
      <p className="hint">
        Flights: <a href="https://www.transtats.bts.gov/">US Bureau of Transportation Statistics</a>
        . Airports: Federal Aviation Administration. Both through{' '}
        <a href="https://github.com/vega/vega-datasets">vega-datasets</a>.
      </p>
    </Provider>
  )
}
