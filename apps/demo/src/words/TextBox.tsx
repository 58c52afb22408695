import type { ClipboardEvent, ReactElement } from 'react'
import { formatNumber } from '../ui/format'

/** Laying out a novel in a textarea would itself freeze the page. */
const LONGEST_SHOWN = 20_000

interface Props {
  text: string
  onChange: (text: string) => void
}

export function TextBox({ text, onChange }: Props): ReactElement {
  const isLong = text.length > LONGEST_SHOWN

  function paste(event: ClipboardEvent<HTMLTextAreaElement>): void {
    const { selectionStart, selectionEnd } = event.currentTarget
    const pasted = event.clipboardData.getData('text')
    const next = isLong ? pasted : text.slice(0, selectionStart) + pasted + text.slice(selectionEnd)
    if (!isLong && next.length <= LONGEST_SHOWN) return
    event.preventDefault()
    onChange(next)
  }

  return (
    <>
      <textarea
        aria-label="Text to index"
        placeholder="Type or paste any text"
        dir="auto"
        rows={5}
        spellCheck={false}
        readOnly={isLong}
        value={text.slice(0, LONGEST_SHOWN)}
        onChange={(event) => onChange(event.target.value)}
        onPaste={paste}
      />
      {isLong && (
        <p className="hint">
          The box shows the first {formatNumber(LONGEST_SHOWN)} of {formatNumber(text.length)}{' '}
          characters; the index takes them all. Clear it or paste over it to start again.
        </p>
      )}
    </>
  )
}
