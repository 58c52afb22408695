import { nanoid } from '@reduxjs/toolkit'
import { useState, type ReactElement } from 'react'
import { useActions } from 'redux-tally/react'
import { TextForm } from '../ui/TextForm'
import { Column } from './Column'
import { RenameDialog } from './RenameDialog'
import { columns } from './slices'
import { Standings } from './Standings'
import { COLUMNS, type Task } from './tasks'

export function Board({ peer }: { peer: string }): ReactElement {
  const { append } = useActions(columns)
  // Kept here, so that the dialog stays open if another peer moves the card.
  const [renaming, setRenaming] = useState<Task>()

  return (
    <>
      <div className="board">
        {COLUMNS.map((column) => (
          <Column key={column} peer={peer} name={column} onRename={setRenaming} />
        ))}
      </div>
      <TextForm
        label="New card"
        placeholder="Another idea"
        onAdd={(title) => append('Ideas', { id: nanoid(), title })}
      />
      <Standings />
      {renaming && <RenameDialog task={renaming} onClose={() => setRenaming(undefined)} />}
    </>
  )
}
