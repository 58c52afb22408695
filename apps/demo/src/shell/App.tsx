import { Fragment, lazy, StrictMode, useEffect, type ReactElement } from 'react'
import { Loadable } from '../ui/Loadable'
import { useCurrentView } from './useCurrentView'
import { views } from './views'

const SourcePanel = lazy(() => import('./SourcePanel'))

export function App(): ReactElement {
  const view = useCurrentView()
  useEffect(() => {
    document.title = `${view.label} · redux-tally`
  }, [view])

  // Redux DevTools' inspector uses a lifecycle method that StrictMode reports as an error.
  const Checks = view.id === 'devtools' ? Fragment : StrictMode

  return (
    <>
      <header className="masthead">
        <p className="brand">
          <img src="./logo.svg" alt="" width={30} height={30} />
          <strong>redux-tally</strong>
          <span>Count, sum and group by key</span>
        </p>
        <nav aria-label="Views">
          {views.map(({ id, label }) => (
            <a key={id} href={`#${id}`} aria-current={id === view.id ? 'page' : undefined}>
              {label}
            </a>
          ))}
        </nav>
      </header>
      <div className="workbench" key={view.id}>
        <main className="stack">
          <hgroup>
            <h1>{view.title}</h1>
            <p>{view.summary}</p>
          </hgroup>
          <Checks>
            <Loadable what={`the ${view.label} view`}>
              <view.Component />
            </Loadable>
          </Checks>
        </main>
        <aside className="source" aria-label="Source of this view">
          <Loadable what="the source">
            <SourcePanel view={view} />
          </Loadable>
        </aside>
      </div>
    </>
  )
}
