import type { ReactElement } from 'react'
import { useActions, useGroup, useKeys } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { TextForm } from '../ui/TextForm'
import { useKeptFocus } from '../ui/useKeptFocus'
import { Option } from './Option'
import './poll.css'
import { added, votes } from './slices'
import { UndoButtons } from './UndoButtons'

export function Poll(): ReactElement {
  const order = useGroup(added, 'options')
  const options = [...useKeys(votes)].sort((a, b) => order.indexOf(a) - order.indexOf(b))
  const { ensure } = useActions(votes)
  const keptFocus = useKeptFocus()

  return (
    <Card title="Which is the best pet?" tools={<UndoButtons />}>
      <div role="group" aria-label="Options" tabIndex={-1} {...keptFocus}>
        {options.length === 0 ? (
          <p className="empty">No options yet. Add the first one below.</p>
        ) : (
          <ul>
            {options.map((name) => (
              <Option key={name} name={name} />
            ))}
          </ul>
        )}
      </div>
      <TextForm label="New option" placeholder="Another option" taken={options} onAdd={ensure} />
    </Card>
  )
}
