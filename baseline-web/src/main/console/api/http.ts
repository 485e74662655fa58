import type { components } from '#openapi';
import { asList, asObject, asText, parse } from './json';

export type Schemas = components['schemas'];
export type Problem = Schemas['Error']['errors'][number];

/** The node said no, or could not be reached, which is status 0. */
export class Refused extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly problems: Problem[] = [],
    readonly requestId?: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

/** A response that succeeded. Any other is thrown. */
export async function fetchOk(url: string, request: RequestInit): Promise<Response> {
  const response = await fetch(url, request).catch((failure: unknown) => {
    throw request.signal?.aborted ? failure : new Refused('The node cannot be reached.', 0);
  });
  if (response.ok) {
    return response;
  }
  const body = asObject(await bodyOf(response).catch(() => null));
  throw new Refused(
    asText(body.message ?? asObject(body.error).message) || `The node answered ${response.status}.`,
    response.status,
    asList(body.errors) as Problem[],
    asText(body.request_id),
    asText(body.code),
  );
}

export async function bodyOf(response: Response): Promise<unknown> {
  const text = await response.text();
  return text ? parse(text) : undefined;
}
