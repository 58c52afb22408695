import { useEffect, useEffectEvent, useState, type ReactElement } from 'react'

interface Props {
  label: string
  pattern: RegExp
  /** The pattern, in words. */
  format: string
  value: string
  tabIndex: number
  onEdit: (text: string) => void
  /** Told why a text was not saved, and `undefined` when one was. */
  onProblem: (problem: string | undefined) => void
}

/** Saves its text on Enter, or when it is left. Escape drops the text. */
export function Field(props: Props): ReactElement {
  const { label, pattern, format, value, tabIndex, onEdit, onProblem } = props
  const [draft, setDraft] = useState<string>()
  const text = draft?.trim()
  const isValid = text === undefined || pattern.test(text)

  function save(): void {
    if (text === undefined) return
    if (!isValid) return onProblem(`“${text}” was not saved. ${label} takes ${format}.`)
    onEdit(text)
    drop()
  }

  function drop(): void {
    setDraft(undefined)
    onProblem(undefined)
  }

  // A row that is scrolled away is removed with no blur event.
  const onRemoved = useEffectEvent(save)
  useEffect(() => () => onRemoved(), [])

  return (
    <input
      aria-label={label}
      aria-invalid={!isValid}
      title={`Takes ${format}`}
      tabIndex={tabIndex}
      spellCheck={false}
      enterKeyHint="done"
      value={draft ?? value}
      onChange={({ target }) => setDraft(target.value)}
      onKeyDown={({ key }) => {
        if (key === 'Enter') save()
        if (key === 'Escape') drop()
      }}
      onBlur={() => {
        save()
        setDraft(undefined)
      }}
    />
  )
}
