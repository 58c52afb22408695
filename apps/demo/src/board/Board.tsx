import { nanoid } from '@reduxjs/toolkit'
import { useState, type ReactElement } from 'react'
import { useActions } from 'redux-tally/react'
import { Card } from '../ui/Card'
import { TextForm } from '../ui/TextForm'
import { Column } from './Column'
import type { Peer } from './peers'
import { columns } from './slices'
import { Standings } from './Standings'
import { COLUMNS } from './tasks'

export function Board({ name, link }: Omit<Peer, 'store'>): ReactElement {
  const { append } = useActions(columns)
  const [isOnline, setOnline] = useState(link.isOnline)

  function toggle(): void {
    link.setOnline(!isOnline)
    setOnline(!isOnline)
  }

  const offlineSwitch = (
    <label>
      <input type="checkbox" role="switch" checked={!isOnline} onChange={toggle} />
      Offline
    </label>
  )
  return (
    <Card title={name} tools={offlineSwitch} className={isOnline ? 'peer' : 'peer offline'}>
      <div className="board">
        {COLUMNS.map((column) => (
          <Column key={column} peer={name} name={column} />
        ))}
      </div>
      <TextForm
        label="New card"
        placeholder="Another idea"
        onAdd={(title) => append('Ideas', { id: nanoid(), title })}
      />
      <Standings />
    </Card>
  )
}
