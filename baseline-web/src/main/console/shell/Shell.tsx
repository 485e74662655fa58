import {
  AppShell,
  Avatar,
  Box,
  Burger,
  Group,
  Menu,
  Stack,
  Text,
  UnstyledButton,
} from '@mantine/core';
import { useDisclosure, useMediaQuery } from '@mantine/hooks';
import {
  ArrowLeftRight,
  BadgeCheck,
  BookOpen,
  Building2,
  ChevronsUpDown,
  LayoutDashboard,
  ListChecks,
  LogOut,
  MapPinned,
  Settings,
  UserRound,
  Users,
  Workflow,
} from 'lucide-react';
import { Link, NavLink, Outlet, ScrollRestoration, useNavigate } from 'react-router';
import { useLiveUpdates } from '../api/live';
import { cache, useAction } from '../api/queries';
import { signOut, switchTo, useMe, useSession } from '../api/session';
import { useWaiting } from '../overview/executions';
import { Brand } from './Door';
import classes from './Shell.module.css';

const PLACES = [
  { to: '/', name: 'Overview', icon: LayoutDashboard },
  { to: '/instances', name: 'Instances', icon: ListChecks },
  { to: '/workflows', name: 'Workflows', icon: Workflow },
  { to: '/entities', name: 'Entities', icon: MapPinned },
  { to: '/mapping', name: 'Mapping', icon: ArrowLeftRight },
  { to: '/claims', name: 'Claims', icon: BadgeCheck },
  { to: '/workgroups', name: 'Workgroups', icon: Users },
  { to: '/admin', name: 'Administration', icon: Settings },
];

export function Shell() {
  const narrow = useMediaQuery('(width < 48em)', false, { getInitialValueInEffect: false });
  const [opened, { toggle, close }] = useDisclosure();
  const live = useLiveUpdates();
  const waiting = useWaiting().data?.total ?? 0;
  return (
    <AppShell
      header={{ height: narrow ? 52 : 0 }}
      navbar={{ width: 216, breakpoint: 'sm', collapsed: { mobile: !opened } }}
      transitionDuration={0}
      padding={narrow ? 'sm' : 'lg'}
    >
      <a href="#content" className={classes.skip}>
        Skip to the content
      </a>
      {narrow && (
        <AppShell.Header className={classes.header}>
          <Group h="100%" px="sm" justify="space-between">
            <Brand />
            <Burger opened={opened} onClick={toggle} color="white" size="sm" aria-label="Menu" />
          </Group>
        </AppShell.Header>
      )}
      <AppShell.Navbar
        className={classes.navbar}
        p="sm"
        aria-label="Main"
        inert={narrow && !opened}
      >
        <Box px={8} pt={6} pb="lg" visibleFrom="sm">
          <Brand />
        </Box>
        <Stack gap={2} flex={1}>
          {PLACES.map(({ to, name, icon: Icon }) => (
            <NavLink key={to} to={to} end={to === '/'} className={classes.item} onClick={close}>
              <Icon size={17} />
              {name}
              {to === '/' && waiting > 0 && (
                <span className={classes.waiting} title="Waiting for your approval">
                  {waiting}
                </span>
              )}
            </NavLink>
          ))}
        </Stack>
        <Group gap={8} px={12} py="xs" fz="xs" role="status" data-tone={live ? 'good' : 'waiting'}>
          <Box w={7} h={7} bg="var(--mark)" bdrs="50%" />
          {live ? 'Updating live' : 'Connecting…'}
        </Group>
        <Account leave={close} />
      </AppShell.Navbar>
      <AppShell.Main id="content" tabIndex={-1} style={{ outline: 0 }}>
        <Outlet />
      </AppShell.Main>
      <ScrollRestoration />
    </AppShell>
  );
}

function Account({ leave }: { leave: () => void }) {
  const session = useSession();
  const { organizationId } = useMe();
  const navigate = useNavigate();
  const end = useAction(() => cache.cancelQueries().then(signOut));
  const change = useAction(async (id: string) => {
    await navigate('/');
    await switchTo(id);
  });
  const organizations = session?.organizations ?? [];
  const name = organizations.find(({ id }) => id === organizationId)?.name;
  const others = organizations.filter(({ id }) => id !== organizationId);
  return (
    <Menu position="top-start" width={240} shadow="md">
      <Menu.Target>
        <UnstyledButton className={classes.item} px={8}>
          <Avatar name={name} color="indigo" variant="filled" size={30} radius="md" aria-hidden />
          <Box miw={0} flex={1}>
            <Text truncate c="white" fw={560}>
              {name}
            </Text>
            <Text truncate size="xs">
              {session?.user.email}
            </Text>
          </Box>
          <ChevronsUpDown size={14} />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown mah="70vh" style={{ overflowY: 'auto' }}>
        {others.map(({ id, name }) => (
          <Menu.Item
            key={id}
            leftSection={<Building2 size={15} />}
            onClick={() => change.mutate(id)}
          >
            Switch to {name}
          </Menu.Item>
        ))}
        <Menu.Item
          component={Link}
          to="/account"
          onClick={leave}
          leftSection={<UserRound size={15} />}
        >
          Your account
        </Menu.Item>
        <Menu.Item component="a" href="/openapi/ui" leftSection={<BookOpen size={15} />}>
          API reference
        </Menu.Item>
        <Menu.Item leftSection={<LogOut size={15} />} onClick={() => end.mutate()}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
