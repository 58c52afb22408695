import { useState, type ReactElement, type SubmitEvent } from 'react'
import { formatNumber } from './format'

const MAX_LENGTH = 200

interface Props {
  label: string
  placeholder: string
  /** Texts that cannot be added again. */
  taken?: readonly string[]
  onAdd: (text: string) => void
}

function problemWith(text: string, taken: readonly string[]): string | undefined {
  const { length } = [...text]
  if (length > MAX_LENGTH) {
    return `That is ${formatNumber(length)} characters, and the most is ${MAX_LENGTH}.`
  }
  return taken.includes(text) ? 'That is already here.' : undefined
}

/** One line of text, and a button that adds it. Text that is refused stays, with the reason. */
export function TextForm({ label, placeholder, taken = [], onAdd }: Props): ReactElement {
  const [text, setText] = useState('')
  const [problem, setProblem] = useState<string>()

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    const found = problemWith(text.trim(), taken)
    setProblem(found)
    if (found) return
    if (text.trim()) onAdd(text.trim())
    setText('')
  }

  return (
    <form className="text-form" onSubmit={submit}>
      <input
        aria-label={label}
        aria-invalid={problem !== undefined}
        placeholder={placeholder}
        dir="auto"
        value={text}
        onChange={(event) => {
          setText(event.target.value)
          setProblem(undefined)
        }}
      />
      <button>Add</button>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
    </form>
  )
}
