import type { ReactElement } from 'react'
import { useDispatch, useSelector } from 'react-redux'
import { useTotal } from 'redux-tally/react'
import { formatCount } from '../ui/format'
import { selection } from './selection'
import { byRoute } from './views'

/** It writes the text to the store, and the views take it from there. */
export function Search(): ReactElement {
  const text = useSelector(selection.selectors.selectSearch)
  const found = useTotal(byRoute)
  const dispatch = useDispatch()

  return (
    <div className="search" role="search">
      <input
        type="search"
        aria-label="Search by airport or city"
        placeholder="Airport or city"
        spellCheck={false}
        value={text}
        onChange={(event) => dispatch(selection.actions.searched(event.target.value))}
      />
      <span className="hint">{formatCount(found, 'flight')}</span>
    </div>
  )
}
