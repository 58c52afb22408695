import type { ReactElement } from 'react'

/** A picture of a share from 0 to 1. The figure itself belongs in the text beside it. */
export function Bar({ share }: { share: number }): ReactElement {
  return (
    <span className="bar">
      <span style={{ width: `${100 * share || 0}%` }} />
    </span>
  )
}
