/** Post → its likes when the server starts. */
export const FIRST_COUNTS = {
  Sourdough: 12,
  'Night trains': 11,
  'Tide pools': 9,
  'Old maps': 8,
  Comets: 5,
}

export type Post = keyof typeof FIRST_COUNTS

export const POSTS = Object.keys(FIRST_COUNTS) as readonly Post[]

export type Counts = Record<Post, number>
