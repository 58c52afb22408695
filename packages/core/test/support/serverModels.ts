// What a server holds, and what a client must show, for the schedules in schedule.ts. Each model
// has the slice's options, the write that a random number stands for, and the actions that follow
// from a write, a reply and an answer. None of them uses the library to tell what is right.

import assert from 'node:assert/strict'

/** Other users add 1 at a time, and the amounts of your own writes are far apart and above this. */
const OWN_UNIT = 1000

function tallyModel(paths: string[][], options = {}) {
  const keys = paths.map((path) => path.join('/'))
  const address = (key) => (key.includes('/') ? key.split('/') : key)
  const entries = (counts) => Object.entries(counts).map(([key, n]) => [address(key), n])
  // You write all but the last key, and others all but the first.
  const [yours, theirs] = [keys.slice(0, -1), keys.slice(1)]

  return {
    create: 'createTallySlice',
    options,
    replyStyles: ['totals'],
    start: () => Object.fromEntries(keys.map((key) => [key, 5])),
    subjectOf: ({ key }) => key,
    choose: (n, count) => ({
      key: yours[n % yours.length],
      amount: (n % 5 === 0 ? -OWN_UNIT : OWN_UNIT) * 3 ** count,
    }),
    chooseOther: (n) => ({ key: theirs[n % theirs.length], amount: 1 }),
    apply: (counts, { key, amount }) => ({ ...counts, [key]: counts[key] + amount }),
    reply: (counts, { key }) => ({ [key]: counts[key] }),
    part: (counts) => ({ [keys[0]]: counts[keys[0]], [keys[1]]: counts[keys[1]] }),

    onWrite: ({ increment }, { key, amount }) => increment(address(key), amount),
    onReply: ({ setMany }, counts) => setMany(entries(counts)),
    onAnswer: (setSome, counts) => setSome(entries(counts)),
    read: (valueAt) => Object.fromEntries(keys.map((key) => [key, valueAt(address(key))])),

    // Where others count too, no reply agrees with what shows, so that of the write begun last is
    // believed. It lacks an earlier write that the server took later.
    orderMatters: (key, followsReplies, others) =>
      followsReplies && others.some((write) => write.key === key),

    check(shown, expected, others, isExcused) {
      for (const key of keys.filter((each) => !isExcused(each))) {
        const extra = shown[key] - expected[key]
        const most = others.filter((write) => write.key === key).length
        assert.ok(extra >= 0 && extra <= most, `${key} shows ${shown[key]}, not ${expected[key]}`)
      }
    },
  }
}

const COLUMNS = ['todo', 'doing', 'done']

const cardsOf = (board) =>
  COLUMNS.flatMap((column) => board[column].map((card) => ({ ...card, column })))
const isYours = ({ id }) => id.startsWith('you')
const yourCards = (board, isExcused) =>
  cardsOf(board)
    .filter((card) => isYours(card) && !isExcused(card.id))
    .map(({ id, title, column }) => `${id} "${title}" in ${column}`)
    .sort()

function chooseCardWrite(n, id, cards) {
  const to = COLUMNS[(n >> 3) % 3]
  const card = cards[(n >> 5) % cards.length]
  const verb = card
    ? ['add', 'add', 'move', 'move', 'move', 'rename', 'rename', 'delete'][n % 8]
    : 'add'
  if (verb === 'add') return { verb, id, column: to, title: 'new' }
  return { verb, id: card.id, column: card.column, to, title: `renamed by ${id}` }
}

const boardModel = {
  create: 'createGroupSlice',
  options: { selectId: ({ id }) => id, unique: true },
  replyStyles: ['cards', 'columns'],
  start: () => ({
    todo: [
      { id: 'you-a', title: 'a' },
      { id: 'they-b', title: 'b' },
    ],
    doing: [{ id: 'you-c', title: 'c' }],
    done: [],
  }),
  subjectOf: ({ id }) => id,
  choose: (n, count, shown) => chooseCardWrite(n, `you-${count}`, cardsOf(shown).filter(isYours)),
  chooseOther: (n, count, board) =>
    chooseCardWrite(
      n,
      `they-${count}`,
      cardsOf(board).filter((card) => !isYours(card)),
    ),
  apply(board, { verb, id, column, to, title }) {
    if (verb === 'add') return { ...board, [column]: [...board[column], { id, title }] }
    const card = board[column].find((each) => each.id === id)
    if (!card) return board
    const renamed = board[column].map((each) => (each === card ? { id, title } : each))
    if (verb === 'rename') return { ...board, [column]: renamed }
    const without = { ...board, [column]: board[column].filter((each) => each !== card) }
    return verb === 'delete' ? without : { ...without, [to]: [...without[to], card] }
  },
  reply(board, { id, column, to = column }, style) {
    if (style === 'columns') return { columns: { [column]: board[column], [to]: board[to] } }
    return { id, card: cardsOf(board).find((card) => card.id === id) }
  },
  part: ({ todo }) => ({ todo }),

  onWrite({ append, move, update, discard }, { verb, id, column, to, title }) {
    if (verb === 'add') return append(column, { id, title })
    if (verb === 'rename') return update(column, id, { title })
    return verb === 'move' ? move(column, id, to) : discard(column, id)
  },
  onReply: ({ setMany, upsert, discard }, { columns, id, card }) =>
    columns
      ? setMany(columns)
      : COLUMNS.map((column) =>
          column === card?.column ? upsert(column, { id, title: card.title }) : discard(column, id),
        ),
  onAnswer: (setSome, columns) => setSome(columns),
  read: (valueAt) => Object.fromEntries(COLUMNS.map((column) => [column, valueAt(column)])),

  // Two writes to one card leave the server with another card if it takes them the other way round.
  orderMatters: () => true,

  check(shown, expected, _, isExcused) {
    assert.deepEqual(yourCards(shown, isExcused), yourCards(expected, isExcused))
  },
}

export const TALLY = tallyModel([['a'], ['b'], ['__proto__'], ['c']])
export const NESTED_TALLY = tallyModel(
  [
    ['x', 'a'],
    ['x', 'b'],
    ['y', 'a'],
    ['x', 'c'],
  ],
  { depth: 2 },
)
export const BOARD = boardModel
