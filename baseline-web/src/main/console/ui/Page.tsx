import { Anchor, Box, Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { ArrowLeft } from 'lucide-react';
import { useId, type CSSProperties, type ReactNode } from 'react';
import { Link } from 'react-router';

interface PageProps {
  title: string;
  back?: { to: string; label: string };
  badge?: ReactNode;
  about?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, back, badge, about, actions, children }: PageProps) {
  useDocumentTitle(`${title} · Baseline`);
  return (
    <Stack maw={1480} mx="auto">
      <Group justify="space-between" align="flex-end">
        <Box miw={0} style={{ overflowWrap: 'anywhere' }}>
          {back && (
            <Anchor component={Link} to={back.to} size="xs" fw={520}>
              <ArrowLeft size={12} style={{ verticalAlign: -2 }} /> {back.label}
            </Anchor>
          )}
          <Group gap="sm">
            <Title order={1}>{title}</Title>
            {badge}
          </Group>
          <Text c="dimmed" component="div" mt={2}>
            {about}
          </Text>
        </Box>
        <Group gap="xs">{actions}</Group>
      </Group>
      {children}
    </Stack>
  );
}

interface PanelProps {
  title?: string;
  actions?: ReactNode;
  /** The content, such as a table, reaches the panel's edges. */
  flush?: boolean;
  children: ReactNode;
}

export function Panel({ title, actions, flush, children }: PanelProps) {
  const id = useId();
  return (
    <section className="panel" aria-labelledby={title && id}>
      {(title ?? actions) && (
        <Group component="header" justify="space-between" gap="xs">
          {title && (
            <Title order={2} id={id} style={{ overflowWrap: 'anywhere' }}>
              {title}
            </Title>
          )}
          <Group gap="xs" flex={title ? undefined : 1} maw="100%">
            {actions}
          </Group>
        </Group>
      )}
      <Box p={flush ? 0 : 'md'}>{children}</Box>
    </section>
  );
}

/** Side by side in these proportions, and one above the other on a narrow screen. */
export function Columns({ shares = [1, 1], children }: { shares?: number[]; children: ReactNode }) {
  const columns = shares.map((share) => `minmax(0, ${share}fr)`).join(' ');
  return (
    <div className="columns" style={{ '--columns': columns } as CSSProperties}>
      {children}
    </div>
  );
}

/** What is too wide scrolls by itself, also from the keyboard. */
export function Scroller(props: { label: string; className?: string; children: ReactNode }) {
  return (
    <div
      className={`scroller ${props.className ?? ''}`}
      role="group"
      aria-label={props.label}
      tabIndex={0}
    >
      {props.children}
    </div>
  );
}
