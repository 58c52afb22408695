import { lazy, useState, type ReactElement } from 'react'
import PollPage from '../poll/PollPage'
import { Card } from '../ui/Card'
import { Loadable } from '../ui/Loadable'
import { devTools, hasExtension } from './connect'
import './devtools.css'
import { TimeTravel } from './TimeTravel'

const Inspector = lazy(() => import('./Inspector'))

export default function DevToolsPage(): ReactElement {
  const [isOpen, setOpen] = useState(false)

  if (hasExtension) {
    return (
      <>
        <Card title="Connected to your Redux DevTools">
          <p>Open the extension and choose the instance “{devTools.name}”.</p>
        </Card>
        <PollPage />
      </>
    )
  }

  const toggle = (
    <button className="primary" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
      {isOpen ? 'Close' : 'Open'} the inspector
    </button>
  )
  return (
    <>
      <Card title="Redux DevTools" tools={toggle}>
        {isOpen ? (
          <Loadable what="the inspector">
            <Inspector />
          </Loadable>
        ) : (
          <p className="hint">
            This browser has no Redux DevTools extension, but its inspector can run right here.
          </p>
        )}
      </Card>
      <TimeTravel>
        <PollPage />
      </TimeTravel>
    </>
  )
}
