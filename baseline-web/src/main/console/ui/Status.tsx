export type Tone = 'idle' | 'busy' | 'waiting' | 'good' | 'bad';

const STATUSES: [Tone, string[]][] = [
  ['good', ['deployed', 'completed', 'final', 'accepted', 'done', 'up', 'verified']],
  ['busy', ['running', 'proposed', 'agreed', 'anchored', 'pending_deployment', 'queued']],
  ['waiting', ['needs_approval', 'pending', 'unsaved', 'overdue']],
  ['bad', ['failed', 'rejected', 'down', 'removed', 'contested', 'terminated']],
];

const WORDS: Record<string, string> = { init: 'not started', pending_deployment: 'deploying' };

export function toneOf(status: string): Tone {
  return STATUSES.find(([, names]) => names.includes(status.toLowerCase()))?.[0] ?? 'idle';
}

/** An execution that waits for this organization says so, instead of "proposed". */
export function standing(of: { status: string; awaits_approval: boolean }) {
  return of.awaits_approval ? 'needs_approval' : of.status;
}

export function wordsFor(name: string) {
  const words = WORDS[name] ?? name.replaceAll('_', ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function Status({ of, tone }: { of: string; tone?: Tone }) {
  return (
    <span className="status" data-tone={tone ?? toneOf(of)}>
      {wordsFor(of)}
    </span>
  );
}
