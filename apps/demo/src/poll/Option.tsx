import { useRef, type ReactElement } from 'react'
import { useActions, useGroup, useTally, useTotal } from 'redux-tally/react'
import { Bar } from '../ui/Bar'
import { formatCount } from '../ui/format'
import { RemoveButton } from '../ui/RemoveButton'
import { TextForm } from '../ui/TextForm'
import { useKeptFocus } from '../ui/useKeptFocus'
import { notes, votes } from './slices'

export function Option({ name }: { name: string }): ReactElement {
  const count = useTally(votes, name)
  const total = useTotal(votes)
  const reasons = useGroup(notes, name)
  const { increment, remove } = useActions(votes)
  const { append, discard } = useActions(notes)
  const item = useRef<HTMLLIElement>(null)
  const keptFocus = useKeptFocus()

  function removeOption(): void {
    const next = item.current?.nextElementSibling ?? item.current?.previousElementSibling
    if (next instanceof HTMLElement) next.focus({ preventScroll: true })
    remove(name)
  }

  return (
    <li ref={item} className="option" tabIndex={-1} {...keptFocus}>
      <h3 dir="auto">{name}</h3>
      <output aria-label={`Votes for ${name}`}>{formatCount(count, 'vote')}</output>
      <button className="primary" aria-label={`Vote for ${name}`} onClick={() => increment(name)}>
        Vote
      </button>
      <RemoveButton label={`Remove ${name}`} onRemove={removeOption} />
      <Bar share={count / total} />
      <div className="notes">
        {reasons.map((note) => (
          <span key={note} className="note">
            <bdi>{note}</bdi>
            <RemoveButton label={`Remove the note ${note}`} onRemove={() => discard(name, note)} />
          </span>
        ))}
        <TextForm
          label={`Note on ${name}`}
          placeholder="Leave a note"
          taken={reasons}
          onAdd={(note) => append(name, note)}
        />
      </div>
    </li>
  )
}
