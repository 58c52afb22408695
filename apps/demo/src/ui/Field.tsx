import { useState, type ReactElement } from 'react'

interface Props {
  label: string
  pattern: string
  /** The pattern, in words. */
  format: string
  value: string
  tabIndex: number
  onEdit: (text: string) => void
}

/** Reports its text whenever that fits the pattern. Other text is dropped when focus leaves. */
export function Field({ label, pattern, format, value, tabIndex, onEdit }: Props): ReactElement {
  const [draft, setDraft] = useState<string>()
  return (
    <input
      aria-label={label}
      title={format}
      pattern={pattern}
      tabIndex={tabIndex}
      required
      spellCheck={false}
      value={draft ?? value}
      onChange={({ target }) => {
        setDraft(target.value)
        if (target.validity.valid) onEdit(target.value)
      }}
      onBlur={() => setDraft(undefined)}
    />
  )
}
