import { Suspense, type ReactElement, type ReactNode } from 'react'
import { ErrorBoundary } from 'react-error-boundary'
import { messageOf } from './format'
import { Notice } from './Notice'

interface Props {
  what: string
  children: ReactNode
}

/** Shows the loading and error states of its children. */
export function Loadable({ what, children }: Props): ReactElement {
  const loading = (
    <p className="empty" role="status">
      Loading {what}…
    </p>
  )
  return (
    <ErrorBoundary
      fallbackRender={({ error }) => (
        <Notice title={`Could not show ${what}.`} detail={messageOf(error)}>
          {/* A browser remembers a failed import until the page is loaded again. */}
          <button onClick={() => location.reload()}>Try again</button>
        </Notice>
      )}
    >
      <Suspense fallback={loading}>{children}</Suspense>
    </ErrorBoundary>
  )
}
