import type { ReactElement } from 'react'

interface Props {
  label: string
  /** The value, in words. */
  text: string
  value: number
  max: number
  step: number
  onChange: (value: number) => void
}

export function Slider({ label, text, onChange, ...range }: Props): ReactElement {
  return (
    <label className="slider">
      {label}
      <b aria-hidden>{text}</b>
      <input
        type="range"
        aria-valuetext={text}
        {...range}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
    </label>
  )
}
