import { useState, type ReactElement, type SubmitEvent } from 'react'

interface Props {
  label: string
  placeholder: string
  onAdd: (text: string) => void
}

/** One line of text, and a button that adds it. */
export function TextForm({ label, placeholder, onAdd }: Props): ReactElement {
  const [text, setText] = useState('')

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    if (text.trim()) onAdd(text.trim())
    setText('')
  }

  return (
    <form className="text-form" onSubmit={submit}>
      <input
        aria-label={label}
        placeholder={placeholder}
        dir="auto"
        maxLength={200}
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <button>Add</button>
    </form>
  )
}
