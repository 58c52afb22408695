import {
  InspectorMonitor,
  type DevtoolsInspectorProps,
  type DevtoolsInspectorState,
} from '@redux-devtools/inspector-monitor'
import type { Action } from '@reduxjs/toolkit'
import { useMemo, useState, type ReactElement } from 'react'
import { devTools } from './connect'
import { liftedStore, useHistory } from './history'
import { inspectorTheme } from './inspectorTheme'
import { quoteNames } from './quoteNames'

type Dispatch = DevtoolsInspectorProps<unknown, Action>['dispatch']

const NOTHING_SELECTED: DevtoolsInspectorState = {
  tabName: 'Diff',
  searchValue: '',
  selectedActionId: null,
  startActionId: null,
  inspectedActionPath: [],
  inspectedStatePath: [],
}

/** The inspector from the Redux DevTools extension, on the poll's store. */
export default function Inspector(): ReactElement {
  const history = useHistory()
  // Kept here and not in the store, which was made before this code was loaded.
  const [monitorState, setMonitorState] = useState(NOTHING_SELECTED)

  // Once the selected action has left the history, follow the newest again.
  const { selectedActionId } = monitorState
  if (selectedActionId !== null && !history.stagedActionIds.includes(selectedActionId)) {
    setMonitorState({ ...monitorState, selectedActionId: null, startActionId: null })
  }

  // The extension would apply the sanitizer itself. The undo stack is left out as noise.
  const computedStates = useMemo(
    () =>
      history.computedStates.map(({ state }) => ({
        state: quoteNames(devTools.stateSanitizer(state.poll.present)),
      })),
    [history.computedStates],
  )

  const dispatch: Dispatch = (action) => {
    if ('monitorState' in action) setMonitorState((held) => ({ ...held, ...action.monitorState }))
    else liftedStore.dispatch(action as Parameters<typeof liftedStore.dispatch>[0])
    return action
  }

  return (
    <div className="inspector">
      <InspectorMonitor
        {...InspectorMonitor.defaultProps}
        {...{ ...history, computedStates, monitorState }}
        dispatch={dispatch}
        tabs={(tabs) => tabs}
        theme={inspectorTheme}
        invertTheme={false}
        sortStateTreeAlphabetically={false}
        disableStateTreeCollection={false}
      />
    </div>
  )
}
