import { useEffect, useState, type ReactElement } from 'react'
import { Provider } from 'react-redux'
import { Card } from '../ui/Card'
import { formatNumber } from '../ui/format'
import { Notice } from '../ui/Notice'
import './race.css'
import { Results } from './Results'
import { startRace } from './startRace'
import { speeds, store } from './store'

const SIZES = [10, 100, 1000, 10_000, 100_000]

export default function RacePage(): ReactElement {
  const [size, setSize] = useState(10_000)
  const [isRunning, setRunning] = useState(false)
  const [error, setError] = useState<string>()

  useEffect(() => {
    if (!isRunning) return
    return startRace(size, (message) => {
      setError(message)
      setRunning(false)
    })
  }, [isRunning, size])

  // Results are never shown under another number of keys than their own.
  useEffect(() => () => void store.dispatch(speeds.actions.clear()), [size])

  function toggle(): void {
    setError(undefined)
    setRunning(!isRunning)
  }

  const controls = (
    <div className="row">
      <select
        aria-label="Number of keys"
        value={size}
        onChange={(event) => setSize(Number(event.target.value))}
      >
        {SIZES.map((keys) => (
          <option key={keys} value={keys}>
            {formatNumber(keys)} keys
          </option>
        ))}
      </select>
      <button className="primary" onClick={toggle}>
        {isRunning ? 'Stop' : 'Start'}
      </button>
    </div>
  )
  return (
    <Provider store={store}>
      {error && <Notice title="The race could not run." detail={error} />}
      <Card title="One dispatch for each update" tools={controls}>
        <Results whenEmpty={isRunning ? 'Filling the stores…' : 'Pick a size and press Start.'} />
      </Card>
      <p className="hint">
        Both stores come from configureStore, with no middleware and no subscribers, and take turns
        in one worker. It runs production builds, however the demo was started.
      </p>
    </Provider>
  )
}
