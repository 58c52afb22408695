import { checksum, cycle } from '../data'
import { heapUsed } from '../heap'
import { withCrossfilter, withTanStack, withTinyBase } from '../live/peers'
import {
  inAdapter,
  inArray,
  inRecordSlice,
  sumByGroup,
  withRecount,
  withView,
} from '../live/stores'
import { editsOf, GROUP_NAMES, sales, type Edit, type Figure, type Live, type Sale } from '../sales'
import { commas, OURS, type Scenario, type Trial } from '../scenario'

type Contenders = Record<string, (rows: Sale[]) => Live>

const digest = (read: (group: string) => number): number =>
  checksum(GROUP_NAMES.map((group) => [group, read(group)]))

function each<Result>(
  contenders: Contenders,
  setUp: (create: Contenders[string]) => Result,
): Record<string, () => Result> {
  return Object.fromEntries(
    Object.entries(contenders).map(([name, create]) => [name, () => setUp(create)]),
  )
}

/** One row changes its group and its amount, and then that group's figure is read. */
function editing(id: string, title: string, size: number, contenders: Contenders): Scenario {
  function trial(create: Contenders[string]): Trial {
    const rows = sales(size)
    const live = create(rows)
    const read = live.aggregate()
    const next = cycle(editsOf(rows))
    let seen = read(GROUP_NAMES[0]!)
    return {
      step() {
        const edit = next()
        live.edit(edit)
        seen = read(edit.group)
      },
      outcome: () => [seen, digest(read)],
    }
  }
  return {
    id: `view/${id}`,
    title: `${title}, ${commas(size)} rows`,
    contenders: each(contenders, trial),
  }
}

const rivals = (figure: Figure): Contenders => ({
  [OURS]: (rows) => withView(inRecordSlice(rows), figure),
  TinyBase: (rows) => withTinyBase(rows, figure),
  ...(figure !== 'rows' && { 'TanStack DB': (rows) => withTanStack(rows, figure) }),
  ...(figure === 'sum' && { crossfilter: withCrossfilter }),
  recount: (rows) => withRecount(inArray(rows), figure),
})

function overAdapter(ids: 'string' | 'number'): Scenario[] {
  const title = `Edit and read a sum, in an entity adapter with ${ids} ids`
  function writeAlone(): Trial {
    const rows = sales(10_000)
    const table = inAdapter(rows, ids)
    const read = withRecount(table).aggregate()
    const next = cycle(editsOf(rows))
    let edit: Edit
    return {
      step: () => table.edit((edit = next())),
      outcome: () => [read(edit.group), digest(read)],
    }
  }
  const scenario = editing(`adapter/${ids}`, title, 10_000, {
    [OURS]: (rows) => withView(inAdapter(rows, ids)),
    recount: (rows) => withRecount(inAdapter(rows, ids)),
  }) as Extract<Scenario, { contenders: object }>
  return [{ ...scenario, contenders: { ...scenario.contenders, 'the write alone': writeAlone } }]
}

const LOAD_SIZE = 100_000

const LOADERS: Contenders = {
  [OURS]: (rows) => withView(inArray(rows)),
  'Map loop'(rows) {
    let sums: Map<string, number> | undefined
    let held: readonly Sale[] = rows
    return {
      edit() {},
      replace: (all) => void ([held, sums] = [all, undefined]),
      aggregate: () => (group) => (sums ??= sumByGroup(held)).get(group) ?? 0,
    }
  },
  TinyBase: withTinyBase,
  'TanStack DB': withTanStack,
  crossfilter: withCrossfilter,
}

/** The rows are in place already. It is the set-up of the figures that is timed. */
function firstRead(create: Contenders[string]): Trial {
  const rows = sales(LOAD_SIZE)
  let live = create(rows)
  let outcome = 0
  return {
    step: () => void (outcome = digest(live.aggregate())),
    reset: () => void (live = create(rows)),
    outcome: () => outcome,
  }
}

/** Each response is new objects, of which one in a hundred differs from the last. */
function refetch(create: Contenders[string]): Trial {
  const rows = sales(LOAD_SIZE)
  const live = create(rows)
  const read = live.aggregate()
  let outcome = digest(read)
  let round = 0
  const respond = (): Sale[] => {
    round++
    return rows.map((row, at) => ({ ...row, amount: row.amount + (at % 100 === 0 ? round : 0) }))
  }
  let response = respond()
  return {
    step() {
      live.replace(response)
      outcome = digest(read)
    },
    reset: () => void (response = respond()),
    outcome: () => outcome,
  }
}

async function heapOf(create: Contenders[string]): Promise<{ bytes: number; outcome: unknown }> {
  const rows = sales(LOAD_SIZE)
  const live = create(rows)
  const before = await heapUsed()
  const read = live.aggregate()
  digest(read)
  const bytes = (await heapUsed()) - before
  return { bytes, outcome: [digest(read), rows.length, typeof live.edit] }
}

const IN_RECORD = 'Edit and read a sum, in a record() slice'
const { [OURS]: ours, TinyBase } = rivals('sum')

export const VIEWS: readonly Scenario[] = [
  ...[10_000, 100_000].map((size) => editing(`record/${size}`, IN_RECORD, size, rivals('sum'))),
  editing('record/1000000', IN_RECORD, 1_000_000, { [OURS]: ours! }),
  editing('array', 'Edit and read a sum, in an array', 10_000, {
    [OURS]: (rows) => withView(inArray(rows)),
    recount: (rows) => withRecount(inArray(rows)),
  }),
  editing('frozen', 'Edit and read a sum, in a frozen array', 10_000, {
    [OURS]: (rows) => withView(inArray(rows, true)),
    recount: (rows) => withRecount(inArray(rows, true)),
  }),
  ...overAdapter('string'),
  ...overAdapter('number'),
  editing('group', "Edit and read a group's rows", 100_000, rivals('rows')),
  editing('max', "Edit and read a group's largest amount", 100_000, rivals('max')),
  {
    id: 'view/first',
    title: 'The first read, 100,000 rows in an array',
    stepsPerSample: 1,
    contenders: each(LOADERS, firstRead),
  },
  {
    id: 'view/refetch',
    title: 'A refetch that replaces 100,000 rows',
    stepsPerSample: 1,
    contenders: each(LOADERS, refetch),
  },
  {
    id: 'view/heap',
    title: 'Heap for the sums of 100,000 rows, beyond the rows',
    sizes: each({ [OURS]: ours!, TinyBase: TinyBase!, 'TanStack DB': withTanStack }, heapOf),
  },
]
