import { use, useEffect, type ReactElement } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { Card } from '../ui/Card'
import { Notice } from '../ui/Notice'
import { Slider } from '../ui/Slider'
import { conditions, type Conditions } from './conditions'
import { MAX_CROWD, MAX_DELAY_MS } from './server'
import { joining } from './store'
import { SERVER_HOST } from './transport'

export function ServerControls(): ReactElement {
  const client = use(joining)
  const { delayMs, failPercent, crowd, isLost } = useSelector(conditions.selectSlice)
  const dispatch = useDispatch()
  const change = (to: Partial<Conditions>) => dispatch(conditions.actions.changed(to))

  useEffect(() => {
    client.setCrowd(crowd)
    return () => client.setCrowd(0)
  }, [client, crowd])

  if (isLost) {
    return (
      <Notice title="The likes server has gone." detail="Is npm start still running?">
        <button onClick={() => location.reload()}>Try again</button>
      </Notice>
    )
  }
  return (
    <Card title="The server">
      <div className="sliders">
        <Slider
          label="Delay"
          text={`${delayMs / 1000} s`}
          value={delayMs}
          max={MAX_DELAY_MS}
          step={250}
          onChange={(delayMs) => change({ delayMs })}
        />
        <Slider
          label="Failures"
          text={`${failPercent}%`}
          value={failPercent}
          max={100}
          step={10}
          onChange={(failPercent) => change({ failPercent })}
        />
        <Slider
          label="Others’ likes"
          text={`${crowd} a second`}
          value={crowd}
          max={MAX_CROWD}
          step={1}
          onChange={(crowd) => change({ crowd })}
        />
      </div>
      <p className="hint">
        {SERVER_HOST
          ? `A real server at ${SERVER_HOST} takes likes over HTTP, and pushes counts to every tab over a WebSocket.`
          : 'This static site has no server, so the same server code runs in this page.'}{' '}
        The other people are simulated: the server makes their likes up.
      </p>
    </Card>
  )
}
