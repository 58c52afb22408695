import { createGroupSlice, createTallySlice } from 'redux-tally/lite'

/** A lite slice's state is the object you would write by hand. */
export interface PollState {
  votes: Readonly<Record<string, number>>
  notes: Readonly<Record<string, readonly string[]>>
  added: Readonly<Record<string, readonly string[]>>
}

// redux-undo keeps the current state under `present`.
type Root = { poll: { present: PollState } }

/** Option → number of votes. A missing option reads 0. */
export const votes = createTallySlice.withTypes<{ key: string }>()({
  name: 'votes',
  initial: { cats: 2, dogs: 3, axolotls: 1 },
  selectState: (root: Root) => root.poll.present.votes,
})

/** Option → its notes. A missing option reads []. */
export const notes = createGroupSlice.withTypes<{ key: string; item: string }>()({
  name: 'notes',
  unique: true,
  initial: { cats: ['They purr'], axolotls: ['Always smiling'] },
  selectState: (root: Root) => root.poll.present.notes,
  // Removing an option takes its notes along, in one undo step.
  follow: (on, actions) => {
    on(votes.actions.remove, ({ payload }) => actions.remove(payload.prefix))
  },
})

/** The options in the order they were added, since an object lists a key such as "7" first. */
export const added = createGroupSlice.withTypes<{ key: string; item: string }>()({
  name: 'added',
  unique: true,
  selectState: (root: Root) => root.poll.present.added,
  follow: (on, { append, discard }) => {
    on(votes.actions.ensure, ({ payload }) => append('options', payload.key))
    on(votes.actions.remove, ({ payload }) => discard('options', payload.prefix))
  },
})
