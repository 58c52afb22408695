import type { ReactElement, ReactNode } from 'react'

interface Props {
  title: string
  detail: string
  children?: ReactNode
}

export function Notice({ title, detail, children }: Props): ReactElement {
  return (
    <div className="notice" role="alert">
      <strong>{title}</strong>
      <p>{detail}</p>
      {children}
    </div>
  )
}
