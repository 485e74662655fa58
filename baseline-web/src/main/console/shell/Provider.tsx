import { Alert, Button, Divider } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useLocation } from 'react-router';
import { bodyOf, fetchOk, type Schemas } from '../api/http';

const ROUTE = '/api/v1/session/provider';

const REFUSALS = new Map([
  ['#sign-in=denied', 'The provider did not sign you in.'],
  ['#sign-in=expired', 'The sign-in took too long. Please try again.'],
  ['#sign-in=no_account', 'You have no account or invitation on this node.'],
  ['#sign-in=failed', 'The sign-in failed. The node’s log has the cause.'],
]);

async function provider() {
  const answer = await bodyOf(await fetchOk(ROUTE, {}));
  return (answer ?? null) as Schemas['ProviderView'] | null;
}

/** The way in through the node's OpenID Connect provider, if it has one. */
export function Provider() {
  const { data } = useQuery({ queryKey: [ROUTE], queryFn: provider });
  const refusal = REFUSALS.get(useLocation().hash);
  if (!data) {
    return null;
  }
  return (
    <>
      {refusal && (
        <Alert color="red" mb="md">
          {refusal}
        </Alert>
      )}
      <Button component="a" href={`${ROUTE}/start`} variant="default" fullWidth>
        Sign in with {data.name}
      </Button>
      <Divider label="or" my="md" />
    </>
  );
}
