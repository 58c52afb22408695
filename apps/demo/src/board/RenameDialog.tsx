import { useState, type ReactElement, type SubmitEvent } from 'react'
import { Dialog, Heading, Modal } from 'react-aria-components'
import { useSelector } from 'react-redux'
import { useActions } from 'redux-tally/react'
import { columns } from './slices'
import type { RootState } from './store'
import type { Task } from './tasks'

export function RenameDialog({ task, onClose }: { task: Task; onClose: () => void }): ReactElement {
  const [title, setTitle] = useState(task.title)
  const column = useSelector((root: RootState) => columns.selectors.selectKeysOf(root, task.id)[0])
  const { update } = useActions(columns)

  function save(event: SubmitEvent): void {
    event.preventDefault()
    // The card keeps its id, and so its votes.
    if (column) update(column, task.id, { title: title.trim() })
    onClose()
  }

  return (
    <Modal isOpen onOpenChange={onClose}>
      <Dialog>
        <form className="card" onSubmit={save}>
          <Heading slot="title">Rename the card</Heading>
          <input
            aria-label="Title"
            title="1 to 200 characters"
            pattern="(?=.*\S).{1,200}"
            dir="auto"
            required
            autoFocus
            value={title}
            onChange={(event) => setTitle(event.target.value)}
          />
          {!column && <p role="alert">Another peer has deleted this card.</p>}
          <div className="row">
            <button className="primary" disabled={!column}>
              Save
            </button>
            <button type="button" onClick={onClose}>
              Cancel
            </button>
          </div>
        </form>
      </Dialog>
    </Modal>
  )
}
