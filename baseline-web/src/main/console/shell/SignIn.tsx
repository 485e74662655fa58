import { Checkbox, Group, TextInput } from '@mantine/core';
import { useState } from 'react';
import { useLocation, useNavigate } from 'react-router';
import type { Schemas } from '../api/client';
import { fetchOk } from '../api/http';
import { signIn } from '../api/session';
import { Form, type Filled } from '../ui/forms';
import { Door } from './Door';
import { Provider } from './Provider';

function Login({ fresh }: { fresh?: boolean }) {
  return (
    <>
      <TextInput
        name="email"
        label="Email"
        type="email"
        autoComplete="username"
        required
        autoFocus
      />
      <TextInput
        name="password"
        label="Password"
        type="password"
        autoComplete={fresh ? 'new-password' : 'current-password'}
        description={fresh && 'At least 8 characters.'}
        required
      />
    </>
  );
}

const loginIn = (form: Filled) => ({ email: form.text('email'), password: form.text('password') });

/** Stands in for whichever page was asked for, so that signing in leads straight there. */
export function SignIn() {
  return (
    <Door title="Sign in" about="With your account on this node.">
      <Provider />
      <Form verb="Sign in" submit={(form) => signIn(loginIn(form))}>
        <Login />
      </Form>
    </Door>
  );
}

/** Where an invitation's link leads. Its token is in the fragment, which reaches no server's log. */
export function Join() {
  const invitation_token = useLocation().hash.slice(1);
  const navigate = useNavigate();
  const [known, setKnown] = useState(false);
  const join = async (form: Filled) => {
    if (known) {
      await signIn({ ...loginIn(form), invitation_token });
    } else {
      const names = { first_name: form.optional('first'), last_name: form.optional('last') };
      const user: Schemas['NewUser'] = { ...loginIn(form), ...names, invitation_token };
      const headers = { 'Content-Type': 'application/json' };
      await fetchOk('/api/v1/users', { method: 'POST', headers, body: JSON.stringify(user) });
      await signIn(loginIn(form));
    }
    await navigate('/', { replace: true });
  };
  return (
    <Door title="Accept your invitation" about="Use the address that it was made out to.">
      <Provider />
      <Form verb="Join" submit={join}>
        <Login fresh={!known} />
        {!known && (
          <Group grow>
            <TextInput name="first" label="First name" autoComplete="given-name" />
            <TextInput name="last" label="Last name" autoComplete="family-name" />
          </Group>
        )}
        <Checkbox
          label="I already have an account on this node"
          checked={known}
          onChange={(event) => setKnown(event.target.checked)}
        />
      </Form>
    </Door>
  );
}
