import { Group, Progress, Stack, Text } from '@mantine/core';
import { ALL, useGet } from '../api/queries';
import { Panel } from '../ui/Page';
import { Status } from '../ui/Status';
import type { Workflow } from './steps';

interface Stage {
  about: string;
  /** What a member has when its part is done. */
  done: string;
  awaited: string[];
  /** Its place among the three stages, from 0. */
  place: number;
}

/** A shared set-up has two phases of contributions. Then, as after any set-up, the members check the keys. */
function useStage({ workgroup_id, ceremony_id, awaiting }: Workflow): Stage {
  const ceremonies = useGet(
    '/workgroups/{workgroupId}/ceremonies',
    { path: { workgroupId: workgroup_id }, query: ALL },
    { enabled: !!ceremony_id, poll: () => 1000 },
  ).data?.filter(
    ({ id, phase, status }) =>
      ['running', 'preparing'].includes(status) && (phase === 1 || id === ceremony_id),
  );
  const ceremony = ceremony_id
    ? (ceremonies?.find(({ phase }) => phase === 1) ?? ceremonies?.[0])
    : undefined;
  if (!ceremony) {
    return {
      about: 'The keys are made, and each member checks them against the rules.',
      done: 'accepted',
      awaited: awaiting,
      place: ceremony_id ? 2 : 1,
    };
  }
  return {
    about:
      ceremony.phase === 1
        ? "Each member adds a secret to the workgroup's powers of tau. This is done once, and can take minutes."
        : "Each member adds a secret to this workflow's keys, so that none can forge a proof alone.",
    done: 'contributed',
    awaited: ceremony.awaiting.map(({ address }) => address),
    place: ceremony.phase - 1,
  };
}

export function DeploymentProgress({ workflow }: { workflow: Workflow }) {
  const { about, done, awaited, place } = useStage(workflow);
  const members = workflow.participants;
  const ready = members.filter(({ address }) => !awaited.includes(address));
  return (
    <Panel title="Deploying">
      <Stack gap="xs">
        <Progress
          animated
          aria-label="Deployment"
          value={(100 * (place + (ready.length + 1) / (members.length + 2))) / 3}
        />
        <Text c="dimmed">{about}</Text>
        <Group>
          {members.map((member) => (
            <Text key={member.address}>
              {member.name}{' '}
              {ready.includes(member) ? <Status of={done} tone="good" /> : <Status of="pending" />}
            </Text>
          ))}
        </Group>
      </Stack>
    </Panel>
  );
}
