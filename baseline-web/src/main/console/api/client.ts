import type { paths } from '#openapi';
import { bodyOf, fetchOk, Refused } from './http';
import { accessToken, renew } from './session';

export type { Schemas } from './http';

/** The routes of the OpenAPI description, without their usual prefix. */
type Routes = { [P in keyof paths as P extends `/api/v1${infer Rest}` ? Rest : P]: paths[P] };
type Method = 'get' | 'post' | 'put' | 'delete';

export type Route<M extends Method> = {
  [P in keyof Routes]: Routes[P][M] extends object ? P : never;
}[keyof Routes];

type JsonIn<T> = T extends { content: { 'application/json': infer Body } } ? Body : undefined;
type BodyOf<O> = O extends { requestBody?: infer R } ? NonNullable<JsonIn<R>> | Blob : never;

export type Input<M extends Method, P extends keyof Routes> = (Routes[P][M] extends {
  parameters: infer Parameters;
}
  ? Omit<Parameters, 'cookie'>
  : never) & { body?: BodyOf<Routes[P][M]> };

export type Answer<M extends Method, P extends keyof Routes> = Routes[P][M] extends {
  responses: infer R;
}
  ? JsonIn<R[keyof R & (200 | 201 | 202 | 204)]>
  : never;

type Scalar = string | number | boolean;

interface Parts {
  path?: Record<string, Scalar>;
  query?: Record<string, Scalar | Scalar[] | null | undefined>;
  header?: Record<string, string>;
  body?: unknown;
}

function urlOf(route: string, { path = {}, query = {} }: Parts) {
  const filled = route.replace(/{(\w+)}/g, (_, name: string) =>
    encodeURIComponent(path[name] ?? ''),
  );
  const search = new URLSearchParams(
    Object.entries(query).flatMap(([name, value]) =>
      [value ?? ''].flat().flatMap((each) => (each === '' ? [] : [[name, String(each)]])),
    ),
  );
  return (route.startsWith('/v1/') ? '' : '/api/v1') + filled + (search.size ? `?${search}` : '');
}

export async function send<M extends Method, P extends Route<M>>(
  method: M,
  route: P,
  input?: Input<M, P>,
  signal?: AbortSignal,
): Promise<Response> {
  const parts = (input ?? {}) as Parts;
  const file = parts.body instanceof Blob ? parts.body : undefined;
  const attempt = async () =>
    fetchOk(urlOf(route, parts), {
      method: method.toUpperCase(),
      headers: {
        Authorization: `Bearer ${await accessToken()}`,
        'Content-Type': file ? 'application/octet-stream' : 'application/json',
        ...parts.header,
      },
      body: file ?? JSON.stringify(parts.body),
      signal,
    });
  try {
    return await attempt();
  } catch (failure) {
    // A 401 comes before the node has done anything, so one more try is safe.
    if (failure instanceof Refused && failure.status === 401) {
      await renew();
      return attempt();
    }
    throw failure;
  }
}

function verb<M extends Method>(method: M) {
  return async <P extends Route<M>>(route: P, input?: Input<M, P>, signal?: AbortSignal) =>
    (await bodyOf(await send(method, route, input, signal))) as Answer<M, P>;
}

export const api = {
  get: verb('get'),
  post: verb('post'),
  put: verb('put'),
  delete: verb('delete'),
};

/** Saves an answer as a file, byte for byte. */
export async function download(answer: Promise<Response>, name: string) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await (await answer).blob());
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
