import { useEffect, type ReactElement } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { Card } from '../ui/Card'
import { Slider } from '../ui/Slider'
import { LIMITS } from './server'
import { status } from './status'
import { send } from './store'
import { SERVER_HOST } from './transport'

const percent = (value: number) => `${value}%`

const CONDITIONS = [
  { name: 'delayMs', label: 'Delay', step: 250, toText: (ms: number) => `up to ${ms / 1000} s` },
  { name: 'failPercent', label: 'Failures', step: 10, toText: percent },
  { name: 'lostPercent', label: 'Lost replies', step: 10, toText: percent },
  { name: 'crowd', label: 'Simulated likes', step: 1, toText: (n: number) => `${n} a second` },
] as const

export function ServerControls(): ReactElement {
  const { pollMs, tabs, ...conditions } = useSelector(status.selectSlice)
  const dispatch = useDispatch()

  useEffect(() => {
    send({ isWatching: true })
    return () => send({ isWatching: false })
  }, [])

  return (
    <Card title="The server">
      <div className="sliders">
        {CONDITIONS.map(({ name, toText, ...slider }) => (
          <Slider
            key={name}
            {...slider}
            text={toText(conditions[name])}
            value={conditions[name]}
            max={LIMITS[name]}
            onChange={(value) => {
              dispatch(status.actions.changed({ [name]: value }))
              send({ conditions: { [name]: value } })
            }}
          />
        ))}
        <Slider
          label="This tab polls"
          text={pollMs ? `every ${pollMs / 1000} s` : 'never'}
          value={pollMs}
          max={5000}
          step={1000}
          onChange={(pollMs) => dispatch(status.actions.changed({ pollMs }))}
        />
      </div>
      <p className="hint">
        {SERVER_HOST
          ? `A real server at ${SERVER_HOST}, over HTTP. A browser opens six connections to it, so more requests wait.`
          : 'This static site has no server, so the same server code runs in this page.'}{' '}
        {tabs > 1 && `${tabs} tabs share it and its settings, and their likes count here too.`}
      </p>
    </Card>
  )
}
