import { csvParse } from 'd3-dsv'
import airportsUrl from 'vega-datasets/data/airports.csv?url'
import flightsUrl from 'vega-datasets/data/flights-20k.json?url'

export interface Flight {
  /** Such as "2001/01/01 00:47". */
  readonly date: string
  readonly origin: string
  readonly destination: string
  /** In minutes; negative when early. */
  readonly delay: number
  /** In miles. */
  readonly distance: number
}

export interface FlightData {
  /** In order of departure, each with the state that it leaves from. */
  readonly flights: readonly (Flight & { readonly state: string })[]
  readonly airportNames: ReadonlyMap<string, string>
}

async function download(url: string): Promise<string> {
  const response = await fetch(url)
  if (!response.ok) throw new Error(`The flight data did not load (HTTP ${response.status}).`)
  return response.text()
}

export async function loadFlightData(): Promise<FlightData> {
  const [json, csv] = await Promise.all([download(flightsUrl), download(airportsUrl)])
  const airports = csvParse<'iata' | 'name' | 'state'>(csv)
  const stateOf = new Map(airports.map(({ iata, state }) => [iata, state]))
  return {
    flights: (JSON.parse(json) as Flight[]).map((flight) => ({
      ...flight,
      // "NA" is the file's own mark for an unknown state.
      state: stateOf.get(flight.origin) ?? 'NA',
    })),
    airportNames: new Map(airports.map(({ iata, name }) => [iata, name])),
  }
}
