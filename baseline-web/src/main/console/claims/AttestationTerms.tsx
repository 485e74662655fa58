import { Checkbox, Stack } from '@mantine/core';
import { api, type Schemas } from '../api/client';
import { useAction, useGet } from '../api/queries';
import { useMe } from '../api/session';
import { Panel } from '../ui/Page';
import { Loaded } from '../ui/states';

const ROUTE = '/v1/workgroups/{workgroupId}/attestation';
const TERMS = [
  ['share', 'Send our claims to the members, for them to attest'],
  ['attest', "Replay the members' claims, and attest or contest them"],
] as const;

export function AttestationTerms({ workgroupId }: { workgroupId: string }) {
  const admin = useMe().may('admin');
  const path = { workgroupId };
  const change = useAction((body: Schemas['AttestationTerms']) => api.put(ROUTE, { path, body }));
  return (
    <Panel title="Claims">
      <Loaded query={useGet(ROUTE, { path })}>
        {(saved) => {
          const terms = change.isPending ? change.variables : saved;
          return (
            <Stack gap="xs">
              {TERMS.map(([term, label]) => (
                <Checkbox
                  key={term}
                  label={label}
                  disabled={!admin}
                  checked={!!terms[term]}
                  onChange={({ target }) => change.mutate({ ...terms, [term]: target.checked })}
                />
              ))}
            </Stack>
          );
        }}
      </Loaded>
    </Panel>
  );
}
