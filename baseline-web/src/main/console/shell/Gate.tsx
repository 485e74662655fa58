import { Button, TextInput } from '@mantine/core';
import { useCallback, useEffect, useState } from 'react';
import { api } from '../api/client';
import { cache } from '../api/queries';
import { renew, signOut, switchTo, useSession } from '../api/session';
import { Form, type Filled } from '../ui/forms';
import { Failure, Loading } from '../ui/states';
import { Door } from './Door';
import { Shell } from './Shell';
import { SignIn } from './SignIn';

/** Lets in a user who is signed in and has an organization. */
export function Gate() {
  const session = useSession();
  const [failure, setFailure] = useState<Error>();
  const resume = useCallback(() => void renew().catch(setFailure), []);
  useEffect(resume, [resume]);

  if (session === undefined) {
    return failure ? <Failure error={failure} retry={resume} /> : <Loading />;
  }
  if (session === null) {
    return <SignIn />;
  }
  if (!session.organization_id) {
    return <NoOrganization />;
  }
  return <Inside key={`${session.user.id} ${session.organization_id}`} />;
}

/** Nothing that was read for one user and organization is ever shown to the next. */
function Inside() {
  const [cleared, setCleared] = useState(false);
  useEffect(() => {
    cache.clear();
    setCleared(true);
  }, []);
  return cleared && <Shell />;
}

function NoOrganization() {
  const found = async (form: Filled) =>
    switchTo((await api.post('/organizations', { body: { name: form.text('name') } })).id);
  return (
    <Door title="You are in no organization" about="Ask an admin to invite you, or create one.">
      <Form verb="Create organization" submit={found}>
        <TextInput name="name" label="Name" required />
      </Form>
      <Button variant="default" fullWidth mt="xs" onClick={() => void signOut()}>
        Sign out
      </Button>
    </Door>
  );
}
