import { Button, Skeleton, Stack, Text, ThemeIcon } from '@mantine/core';
import { Inbox, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Refused } from '../api/http';
import type { Expected } from '../api/queries';
import type { Tone } from './Status';

export function Loading() {
  return (
    <Stack gap="sm" p="md" role="status" aria-label="Loading">
      {[70, 100, 85].map((width) => (
        <Skeleton key={width} height={14} width={`${width}%`} />
      ))}
    </Stack>
  );
}

interface EmptyProps {
  title: string;
  icon?: LucideIcon;
  children?: ReactNode;
  action?: ReactNode;
}

export function Empty({ title, icon: Icon = Inbox, children, action }: EmptyProps) {
  return (
    <Stack align="center" ta="center" gap={6} px="md" py={32}>
      <ThemeIcon variant="light" color="gray" size={40} radius="xl">
        <Icon size={19} />
      </ThemeIcon>
      <Text fw={580}>{title}</Text>
      <Text c="dimmed" maw={440} component="div" mb={action ? 6 : 0}>
        {children}
      </Text>
      {action}
    </Stack>
  );
}

export function Failure({ error, retry }: { error: Error; retry: () => unknown }) {
  const refusal = error instanceof Refused ? error : undefined;
  return (
    <div role="alert">
      <Empty
        icon={TriangleAlert}
        title={refusal?.status === 404 ? 'Not found' : 'This could not be loaded'}
        action={
          <Button variant="default" size="xs" onClick={() => void retry()}>
            Try again
          </Button>
        }
      >
        {sentence(error.message)}
        {refusal && refusal.status >= 500 && refusal.requestId && ` (request ${refusal.requestId})`}
      </Empty>
    </div>
  );
}

export function Notice({ tone, children }: { tone: Tone; children: ReactNode }) {
  return (
    <div className="notice" data-tone={tone} role={tone === 'bad' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

/** Each thing that the node found wrong with a request. */
export function Problems({ error }: { error: Error | null }) {
  if (!error) {
    return null;
  }
  const problems =
    error instanceof Refused && error.problems.length
      ? error.problems
      : [{ message: error.message, field: null }];
  // These begin with a rule, as others do with a field, and its letters must stay as written.
  const quotesRules = error instanceof Refused && error.code === 'rule_broken';
  return (
    <Notice tone="bad">
      {problems.map(({ message, field }, i) => (
        <div key={i}>{field || quotesRules ? message : sentence(message)}</div>
      ))}
    </Notice>
  );
}

interface LoadedProps<T> {
  query: Expected<T>;
  children: (answer: T) => ReactNode;
}

/** An answer stays on screen when reading it again fails, so that nobody loses a half-filled form. */
export function Loaded<T>({ query, children }: LoadedProps<T>) {
  if (query.data !== undefined) {
    return children(query.data);
  }
  return query.error ? <Failure error={query.error} retry={query.refetch} /> : <Loading />;
}

export function sentence(text: string) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
