import { use, type ReactElement } from 'react'
import { Provider } from 'react-redux'
import { dataLoaded } from './actions'
import { Controls } from './Controls'
import { loadFlightData } from './data'
import { Delays } from './Delays'
import './flights.css'
import { HeatMap } from './HeatMap'
import { Hours } from './Hours'
import { Leaderboard } from './Leaderboard'
import { Search } from './Search'
import { States } from './States'
import { store } from './store'
import { Timetable } from './Timetable'

const loading = loadFlightData().then((data) => store.dispatch(dataLoaded(data)).payload)

export default function FlightsPage(): ReactElement {
  const data = use(loading)

  return (
    <Provider store={store}>
      <div className="card">
        <Search />
        <Controls data={data} />
      </div>
      <Hours />
      <div className="flights-overview">
        <HeatMap schedule={data.schedule} />
        <States />
        <Leaderboard />
      </div>
      <div className="columns">
        <Delays />
        <Timetable />
      </div>
      <p className="hint">
        Flights: <a href="https://www.transtats.bts.gov/">US Bureau of Transportation Statistics</a>
        . Airports: Federal Aviation Administration. Both through{' '}
        <a href="https://github.com/vega/vega-datasets">vega-datasets</a>.
      </p>
    </Provider>
  )
}
