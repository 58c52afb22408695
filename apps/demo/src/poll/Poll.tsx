import type { ReactElement } from 'react'
import { useActions, useKeys } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { TextForm } from '../ui/TextForm'
import { Option } from './Option'
import './poll.css'
import { votes } from './slices'
import { UndoButtons } from './UndoButtons'

export function Poll(): ReactElement {
  const options = useKeys(votes)
  const { ensure } = useActions(votes)

  return (
    <Card title="Which is the best pet?" tools={<UndoButtons />}>
      {options.length === 0 ? (
        <p className="empty">No options yet. Add the first one below.</p>
      ) : (
        <ul>
          {options.map((name) => (
            <Option key={name} name={name} />
          ))}
        </ul>
      )}
      <TextForm label="New option" placeholder="Another option" onAdd={ensure} />
    </Card>
  )
}
