import type { ReactElement } from 'react'

interface Props {
  /** Such as "Delete Hotkeys". */
  label: string
  tabIndex?: number
  onRemove: () => void
}

/** A × that ignores the second click of a double-click, which would hit the next row's ×. */
export function RemoveButton({ label, tabIndex, onRemove }: Props): ReactElement {
  return (
    <button
      type="button"
      className="quiet"
      aria-label={label}
      tabIndex={tabIndex}
      onClick={(event) => {
        if (event.detail <= 1) onRemove()
      }}
    >
      ×
    </button>
  )
}
