import { NativeSelect, TextInput } from '@mantine/core';
import { useNavigate } from 'react-router';
import { api } from '../api/client';
import { asObject } from '../api/json';
import type { Filled } from '../ui/forms';
import { wordsFor } from '../ui/Status';
import { brief } from '../ui/values';
import type { Workflow } from '../workflows/steps';

const usesOf = (workflow: Workflow) => Object.keys(asObject(workflow.uses));

/** Who plays each role of format 2, and what the instance uses. Nothing in format 1. */
export function OpeningFields({ workflow }: { workflow: Workflow }) {
  const membersFor = (role: string) =>
    workflow.participants
      .filter(({ address }) => workflow.players?.[role]?.includes(address) ?? true)
      .map(({ address, name }) => ({ value: address, label: `${name} (${brief(address)})` }));
  return (
    <>
      {workflow.roles?.map((role) => (
        <NativeSelect
          key={`role ${role}`}
          name={`party ${role}`}
          label={wordsFor(role)}
          data={[{ value: '', label: 'The only one who can' }, ...membersFor(role)]}
        />
      ))}
      {usesOf(workflow).map((name) => (
        <TextInput
          key={`use ${name}`}
          name={`use ${name}`}
          label={wordsFor(name)}
          description="The key of the instance that this one builds on."
          required
        />
      ))}
    </>
  );
}

function namedIn(form: Filled | undefined, kind: string, names: string[]) {
  const entries = names.flatMap((name) => {
    const value = form?.optional(`${kind} ${name}`);
    return value ? [[name, value] as const] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Opens an instance with what its form's OpeningFields hold, and goes to its page. */
export function useStart() {
  const navigate = useNavigate();
  return async (workflow: Workflow, form?: Filled) => {
    const body = {
      workflow_id: workflow.id,
      parties: namedIn(form, 'party', workflow.roles ?? []),
      uses: namedIn(form, 'use', usesOf(workflow)),
    };
    return navigate(`/instances/${(await api.post('/workflows', { body })).id}`);
  };
}
