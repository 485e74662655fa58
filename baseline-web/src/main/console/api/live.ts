import { useDocumentVisibility } from '@mantine/hooks';
import { EventSourceParserStream } from 'eventsource-parser/stream';
import { useEffect, useState } from 'react';
import { send } from './client';
import { cache } from './queries';

const GATHER_MS = 250;
const RETRY_MS = 3000;

export const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

let stale = false;
let refreshing = false;

/** A burst of events makes one round of reads, and an event during a round makes one more, a little later each time. */
async function refresh() {
  stale = true;
  if (refreshing) {
    return;
  }
  refreshing = true;
  for (let wait = GATHER_MS; stale; wait = Math.min(2 * wait, RETRY_MS)) {
    await pause(wait);
    stale = false;
    await cache.invalidateQueries({ predicate: ({ meta }) => !meta?.still });
  }
  refreshing = false;
}

async function listen(signal: AbortSignal, opened: () => void) {
  const { body } = await send('get', '/events', undefined, signal);
  const events = body
    ?.pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream())
    .getReader();
  opened();
  // Also once at the start, for what happened while there was no stream.
  do {
    void refresh();
  } while (events && !(await events.read()).done);
}

/**
 * Reads what is on screen again whenever the node reports an event, and tells whether it is
 * listening. A hidden tab lets go of its stream, since a browser has only six connections to a node.
 */
export function useLiveUpdates(): boolean {
  const [live, setLive] = useState(false);
  const visible = useDocumentVisibility() === 'visible';
  useEffect(() => {
    const stop = new AbortController();
    void (async () => {
      while (visible && !stop.signal.aborted) {
        await listen(stop.signal, () => setLive(true)).catch(async () => {
          setLive(false);
          await pause(RETRY_MS);
          await refresh();
        });
      }
    })();
    return () => stop.abort();
  }, [visible]);
  return live;
}
