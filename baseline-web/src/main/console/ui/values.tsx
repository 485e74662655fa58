import { ActionIcon, Anchor, CopyButton, Group, Text } from '@mantine/core';
import { Check, Copy } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'react-router';

const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const RELATIVE = new Intl.RelativeTimeFormat('en', { style: 'short' });
const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

export const moment = (at: string | number) => MOMENT.format(new Date(at));
export const count = (n: number) => n.toLocaleString('en');
export const plural = (n: number, noun: string) => `${count(n)} ${noun}${n === 1 ? '' : 's'}`;

/** How long ago, within a week; the exact time shows on hover. */
export function Time({ at }: { at: string }) {
  const ahead = Date.parse(at) - Date.now();
  const unit = UNITS.find(([, length]) => Math.abs(ahead) >= length);
  const near = unit ? RELATIVE.format(Math.trunc(ahead / unit[1]), unit[0]) : 'just now';
  return (
    <time dateTime={at} title={at} style={{ whiteSpace: 'nowrap' }}>
      {Math.abs(ahead) < 7 * UNITS[0][1] ? near : moment(at)}
    </time>
  );
}

export function CopyIcon({ value, label }: { value: string; label: string }) {
  return (
    <CopyButton value={value}>
      {({ copied, copy }) => (
        <ActionIcon size={24} aria-label={`Copy ${label}`} onClick={copy}>
          {copied ? <Check size={13} /> : <Copy size={13} />}
        </ActionIcon>
      )}
    </CopyButton>
  );
}

export const brief = (hash: string) =>
  hash.length > 20 ? `${hash.slice(0, 10)}…${hash.slice(-6)}` : hash;

export function Hash({ of, label }: { of?: string | null; label: string }) {
  return of ? (
    <Group component="span" display="inline-flex" gap={2} wrap="nowrap" my={-4}>
      <span className="mono" title={of} style={{ whiteSpace: 'nowrap' }}>
        {brief(of)}
      </span>
      <CopyIcon value={of} label={label} />
    </Group>
  ) : (
    <Quiet>–</Quiet>
  );
}

export function Quiet({ children }: { children: ReactNode }) {
  return (
    <Text span inherit c="dimmed">
      {children}
    </Text>
  );
}

export function To({ page, children }: { page: string; children: ReactNode }) {
  return (
    <Anchor component={Link} to={page} inherit fw={560}>
      {children}
    </Anchor>
  );
}

/** Names and their values; one with no value is left out. */
export function Facts({ of }: { of: Record<string, ReactNode> }) {
  return (
    <dl className="facts">
      {Object.entries(of)
        .filter(([, value]) => value === 0 || !!value)
        .map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
