import { notifications } from '@mantine/notifications';
import {
  keepPreviousData,
  QueryClient,
  useMutation,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import { api, send, type Answer, type Input, type Route } from './client';
import { bodyOf, Refused } from './http';

/** The most that the API gives at once; for lists to choose from. */
export const ALL = { rpp: 1000 };

export const cache = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: 2000,
      networkMode: 'always',
      retry: (failures, error) => failures < 1 && error instanceof Refused && error.status === 0,
    },
    mutations: { networkMode: 'always' },
  },
});

interface Options<T> {
  enabled?: boolean;
  /** Goes on showing the last answer while the next one loads. */
  keep?: boolean;
  /** Costly to read, and changed by no event. */
  still?: boolean;
  /** Milliseconds until it is read again, for what sends no event. */
  poll?: (answer?: T) => number | false;
}

export function useRead<T>(
  key: unknown[],
  read: (signal: AbortSignal) => Promise<T>,
  { enabled, keep, still, poll }: Options<T> = {},
): UseQueryResult<T> {
  return useQuery<T>({
    queryKey: key,
    queryFn: ({ signal }) => read(signal),
    enabled,
    meta: { still },
    refetchOnWindowFocus: !still,
    placeholderData: keep ? keepPreviousData : undefined,
    refetchInterval: ({ state }) => poll?.(state.data) ?? false,
  });
}

/** An answer that may still be on its way, or may have failed to come. */
export interface Expected<T> {
  data: T | undefined;
  error: Error | null;
  refetch: () => unknown;
}

/** What is made of two answers, once both are there. */
export function joined<A, B, T>(
  a: Expected<A>,
  b: Expected<B>,
  join: (a: A, b: B) => T,
): Expected<T> {
  return {
    data: a.data === undefined || b.data === undefined ? undefined : join(a.data, b.data),
    error: a.error ?? b.error,
    refetch: () => [a, b].map((each) => each.error && each.refetch()),
  };
}

export function useGet<P extends Route<'get'>>(
  route: P,
  input?: Input<'get', P>,
  options?: Options<Answer<'get', P>>,
) {
  return useRead([route, input], (signal) => api.get(route, input, signal), options);
}

export interface Page<Items> {
  items: Items;
  total: number;
}

/** A list whose whole length comes in a header. */
export function usePage<P extends Route<'get'>>(
  route: P,
  input: Input<'get', P>,
  options?: Options<unknown>,
) {
  return useRead<Page<Answer<'get', P>>>(
    ['page', route, input],
    async (signal) => {
      const response = await send('get', route, input, signal);
      const total = Number(response.headers.get('X-Total-Results-Count'));
      return { items: (await bodyOf(response)) as Answer<'get', P>, total };
    },
    { keep: true, ...options },
  );
}

interface Outcome {
  /** What to say when it has worked. */
  done?: string;
  /** The caller shows a failure itself. */
  inPlace?: boolean;
}

/** A change. It is over once all that is on screen has been read again. */
export function useAction<Given = void, Result = unknown>(
  act: (given: Given) => Promise<Result>,
  { done, inPlace }: Outcome = {},
) {
  return useMutation({
    mutationFn: act,
    onSuccess: () => done && notifications.show({ message: done, color: 'teal' }),
    onError: ({ message }) =>
      inPlace || notifications.show({ message, color: 'red', autoClose: false }),
    onSettled: () => cache.invalidateQueries(),
  });
}
