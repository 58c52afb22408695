import { useId, type ReactElement, type ReactNode } from 'react'

interface Props {
  title: string
  /** Shown beside the title. */
  tools?: ReactNode
  className?: string
  children: ReactNode
}

export function Card({ title, tools, className = '', children }: Props): ReactElement {
  const titleId = useId()
  return (
    <section className={`card ${className}`} aria-labelledby={titleId}>
      <div className="card-head">
        <h2 id={titleId}>{title}</h2>
        {tools}
      </div>
      {children}
    </section>
  )
}
