import { csvParse } from 'd3-dsv'
import airportsUrl from 'vega-datasets/data/airports.csv?url'
import flightsUrl from 'vega-datasets/data/flights-20k.json?url'

export interface Flight {
  readonly id: string
  /** Such as "2001/01/01". */
  readonly day: string
  /** Such as "00:47". */
  readonly time: string
  readonly origin: string
  readonly destination: string
  /** In minutes; negative when early. */
  readonly delay: number
}

export interface Airport {
  readonly iata: string
  readonly name: string
  readonly city: string
  readonly state: string
}

export interface FlightData {
  /** In order of departure. */
  readonly schedule: readonly Flight[]
  readonly airports: readonly Airport[]
}

type FileRow = Pick<Flight, 'origin' | 'destination' | 'delay'> & { readonly date: string }

async function download(url: string): Promise<string> {
  const response = await fetch(url)
  if (!response.ok) throw new Error(`The flight data did not load (HTTP ${response.status}).`)
  return response.text()
}

export async function loadFlightData(): Promise<FlightData> {
  const [json, csv] = await Promise.all([download(flightsUrl), download(airportsUrl)])
  const airports = csvParse<keyof Airport>(csv)
  const schedule = (JSON.parse(json) as FileRow[]).map(
    ({ date, origin, destination, delay }, index) => ({
      id: `F${index + 1}`,
      day: date.slice(0, 10),
      time: date.slice(11),
      origin,
      destination,
      delay,
    }),
  )
  return { schedule, airports }
}
