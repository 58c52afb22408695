import { useRef, useState, type ClipboardEvent, type ReactElement } from 'react'
import { formatNumber } from '../ui/format'

/** A browser takes a second to lay out a novel in a textarea, so that waits until it is asked for. */
const PREVIEW = 20_000

interface Props {
  text: string
  onChange: (text: string) => void
}

export function TextBox({ text, onChange }: Props): ReactElement {
  const box = useRef<HTMLTextAreaElement>(null)
  const [isEditing, setEditing] = useState(false)
  const isPreview = text.length > PREVIEW && !isEditing

  function paste(event: ClipboardEvent<HTMLTextAreaElement>): void {
    // A textarea has only \n, and its selection is counted so.
    const pasted = event.clipboardData.getData('text').replace(/\r\n?/g, '\n')
    if (!isPreview && pasted.length <= PREVIEW) return
    event.preventDefault()
    const { selectionStart: start, selectionEnd: end, value } = event.currentTarget
    const isAllSelected = end - start === value.length
    setEditing(false)
    onChange(isAllSelected ? pasted : text.slice(0, start) + pasted + text.slice(end))
  }

  function edit(): void {
    setEditing(true)
    box.current!.focus()
  }

  return (
    <>
      <textarea
        ref={box}
        aria-label="Text to index"
        placeholder="Type or paste any text"
        dir="auto"
        rows={5}
        spellCheck={false}
        readOnly={isPreview}
        value={isPreview ? text.slice(0, PREVIEW) : text}
        onChange={(event) => {
          setEditing(true)
          onChange(event.target.value)
        }}
        onPaste={paste}
      />
      {isPreview && (
        <p className="row hint">
          The box shows the first {formatNumber(PREVIEW)} of {formatNumber(text.length)} characters.
          The index takes them all.
          <button className="small" onClick={edit}>
            Edit the whole text
          </button>
        </p>
      )}
    </>
  )
}
