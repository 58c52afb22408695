import type { ReactElement } from 'react'
import { useActions, useGroup, useTally, useTotal } from 'redux-tally/react'
import { Bar } from '../ui/Bar'
import { formatCount } from '../ui/format'
import { TextForm } from '../ui/TextForm'
import { notes, votes } from './slices'

export function Option({ name }: { name: string }): ReactElement {
  const count = useTally(votes, name)
  const total = useTotal(votes)
  const reasons = useGroup(notes, name)
  const { increment, remove } = useActions(votes)
  const { append, discard } = useActions(notes)

  return (
    <li className="option">
      <h3 dir="auto">{name}</h3>
      <output aria-label={`Votes for ${name}`}>{formatCount(count, 'vote')}</output>
      <button className="primary" aria-label={`Vote for ${name}`} onClick={() => increment(name)}>
        Vote
      </button>
      <button className="quiet" aria-label={`Remove ${name}`} onClick={() => remove(name)}>
        ×
      </button>
      <Bar share={count / total} />
      <div className="notes">
        {reasons.map((note) => (
          <span key={note} className="note">
            <bdi>{note}</bdi>
            <button
              className="quiet"
              aria-label={`Remove the note ${note}`}
              onClick={() => discard(name, note)}
            >
              ×
            </button>
          </span>
        ))}
        <TextForm
          label={`Note on ${name}`}
          placeholder="Leave a note"
          onAdd={(note) => append(name, note)}
        />
      </div>
    </li>
  )
}
