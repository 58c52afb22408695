import { Highlight, type PrismTheme } from 'prism-react-renderer'
import { useState, type ReactElement } from 'react'
import { Toolbar } from 'react-aria-components/Toolbar'
import type { Page } from './pages'

const sources = import.meta.glob<string>(
  '../{poll,flights,likes,board,words,race,devtools}/*.{ts,tsx}',
  {
    query: '?raw',
    import: 'default',
    eager: true,
  },
)

// The colours come from the style sheet.
const UNSTYLED: PrismTheme = { plain: {}, styles: [] }

function filesOf({ id, mainFiles }: Page): string[] {
  const folder = `../${id}/`
  const inFolder = Object.keys(sources).filter((path) => path.startsWith(folder))
  return [...new Set([...mainFiles.map((name) => folder + name), ...inFolder])]
}

export default function SourcePanel({ page }: { page: Page }): ReactElement {
  const files = filesOf(page)
  const [shown, setShown] = useState(files[0]!)

  return (
    <>
      <Toolbar className="source-files" aria-label="Files">
        {files.map((path) => (
          <button key={path} aria-pressed={path === shown} onClick={() => setShown(path)}>
            {path.split('/').at(-1)}
          </button>
        ))}
      </Toolbar>
      <Highlight code={sources[shown]!.trimEnd()} language="tsx" theme={UNSTYLED}>
        {({ tokens, getTokenProps }) => (
          <pre key={shown} tabIndex={0} role="group" aria-label={`Source of ${shown.slice(3)}`}>
            {tokens.map((line, row) => (
              <div key={row}>
                {line.map((token, column) => (
                  <span key={column} {...getTokenProps({ token })} />
                ))}
              </div>
            ))}
          </pre>
        )}
      </Highlight>
    </>
  )
}
