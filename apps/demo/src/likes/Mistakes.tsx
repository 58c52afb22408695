import type { ReactElement } from 'react'
import { useSelector } from 'react-redux'
import { Card } from '../ui/Card'
import { referee, type Mistake } from './referee'

const CAUSES: Record<Mistake['cause'], string> = {
  oldAnswer: 'An old answer overwrote a newer count.',
  earlyAnswer: 'An answer wiped out a like on its way.',
  notUndone: 'A like failed, and was not taken back.',
  tooFew: 'It left out a like.',
  tooMany: 'It counted a like too many.',
}

export function Mistakes(): ReactElement {
  const { totals, mistakes } = useSelector(referee.selectSlice)

  const score = (
    <p className="hint">
      Slice <b>{totals.slice}</b>, recipe <b>{totals.recipe}</b>
    </p>
  )
  return (
    <Card title="Wrong counts" tools={score} className="mistakes">
      {mistakes.length === 0 ? (
        <p className="empty">None yet. Like one post a few times.</p>
      ) : (
        <ol>
          {mistakes.map(({ side, post, shown, least, most, cause }, at) => (
            <li key={at}>
              <strong>
                {post}: the {side} showed {shown}, not {least}
                {most > least && ` to ${most}`}.
              </strong>{' '}
              {CAUSES[cause]}
            </li>
          ))}
        </ol>
      )}
      <p className="hint">
        One rule judges both, from the server’s own record: each of your likes shows once, unless it
        failed. Others’ likes, and one whose reply was lost, may wait for an answer that overlaps
        none of yours on that post.
      </p>
    </Card>
  )
}
