import { use, type ReactElement } from 'react'
import { Provider } from 'react-redux'
import { Controls } from './Controls'
import { Dashboard } from './Dashboard'
import { loadFlightData } from './data'
import './flights.css'
import { store } from './store'

const loading = loadFlightData()

export default function FlightsPage(): ReactElement {
  const data = use(loading)

  return (
    <Provider store={store}>
      <Controls schedule={data.schedule} />
      <Dashboard {...data} />
      <p className="hint">
        Flights: <a href="https://www.transtats.bts.gov/">US Bureau of Transportation Statistics</a>
        . Airports: Federal Aviation Administration. Both through{' '}
        <a href="https://github.com/vega/vega-datasets">vega-datasets</a>.
      </p>
    </Provider>
  )
}
