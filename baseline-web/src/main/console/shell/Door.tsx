import { Paper, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import logo from './logo.svg';
import classes from './Shell.module.css';

export function Brand() {
  return (
    <Text component="div" c="white" className={classes.brand}>
      <img src={logo} alt="" width={28} height={28} />
      Baseline
    </Text>
  );
}

/** The frame of the pages that come before the console itself. */
export function Door(props: { title: string; about?: string; children: ReactNode }) {
  useDocumentTitle(`${props.title} · Baseline`);
  return (
    <main className={classes.door}>
      <Stack w="100%" maw={400} align="center" gap="lg">
        <Brand />
        <Paper p="xl" radius="lg" w="100%">
          <Title order={1}>{props.title}</Title>
          <Text c="dimmed" mt={4} mb="md">
            {props.about}
          </Text>
          {props.children}
        </Paper>
      </Stack>
    </main>
  );
}
