import { Fragment, lazy, StrictMode, useEffect, type ReactElement } from 'react'
import { Loadable } from '../ui/Loadable'
import { useCurrentPage } from './useCurrentPage'
import { pages } from './pages'

const SourcePanel = lazy(() => import('./SourcePanel'))

/** Set by a build that is served inside the manual's site. */
const DOCS_URL: string | undefined = import.meta.env.VITE_DOCS_URL

export function App(): ReactElement {
  const page = useCurrentPage()
  useEffect(() => {
    document.title = `${page.label} · redux-tally`
  }, [page])

  // Redux DevTools' inspector uses a lifecycle method that StrictMode reports as an error.
  const Checks = page.id === 'devtools' ? Fragment : StrictMode

  return (
    <>
      <header className="masthead">
        <p className="brand">
          <img src="./logo.svg" alt="" width={30} height={30} />
          <strong>redux-tally</strong>
          <span>Count, sum and group by key</span>
        </p>
        <nav aria-label="Pages">
          {pages.map(({ id, label }) => (
            <a key={id} href={`#${id}`} aria-current={id === page.id ? 'page' : undefined}>
              {label}
            </a>
          ))}
        </nav>
        {DOCS_URL && (
          <a className="docs-link" href={DOCS_URL}>
            Docs
          </a>
        )}
      </header>
      <div className="workbench" key={page.id}>
        <main className="stack">
          <hgroup>
            <h1>{page.title}</h1>
            <p>{page.summary}</p>
          </hgroup>
          <Checks>
            <Loadable what={`the ${page.label} page`}>
              <page.Component />
            </Loadable>
          </Checks>
        </main>
        <aside className="source" aria-label="Source of this page">
          <Loadable what="the source">
            <SourcePanel page={page} />
          </Loadable>
        </aside>
      </div>
    </>
  )
}
