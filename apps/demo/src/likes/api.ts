import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react'
import type { Counts, Post } from './posts'
import { baseUrl, fetchFn } from './transport'

/** An ordinary API. Both columns use these same requests. */
export const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl, fetchFn }),
  tagTypes: ['Likes'],
  endpoints: (build) => ({
    getLikes: build.query<Counts, void>({
      query: () => 'likes',
      providesTags: ['Likes'],
    }),
    // Its reply is empty. Only the referee needs the id.
    like: build.mutation<null, { post: Post; id: string }>({
      query: (params) => ({ url: 'likes', method: 'POST', params }),
      invalidatesTags: ['Likes'],
    }),
  }),
})
