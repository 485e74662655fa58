import { TextInput } from '@mantine/core';
import { api, type Schemas } from '../api/client';
import { renew, useSession } from '../api/session';
import { Form } from '../ui/forms';
import { Columns, Page, Panel } from '../ui/Page';

export function AccountPage() {
  const session = useSession();
  if (!session) {
    return null;
  }
  const { user, role } = session;
  const change = async (body: Schemas['UserChange']) => {
    await api.put('/users/{id}', { path: { id: user.id }, body });
    await renew();
  };
  return (
    <Page title="Your account" about={`${user.email} · ${role ?? 'no role'}`}>
      <Columns>
        <Panel title="Name">
          <Form
            verb="Save name"
            done="Your name is saved."
            submit={(form) =>
              change({ first_name: form.text('first'), last_name: form.text('last') })
            }
          >
            <TextInput name="first" label="First name" defaultValue={user.first_name ?? ''} />
            <TextInput name="last" label="Last name" defaultValue={user.last_name ?? ''} />
          </Form>
        </Panel>
        <Panel title="Password">
          <Form
            verb="Change password and sign out everywhere"
            submit={(form) =>
              change({ current_password: form.text('old'), password: form.text('new') })
            }
          >
            <TextInput
              name="old"
              label="Current password"
              type="password"
              autoComplete="current-password"
              required
            />
            <TextInput
              name="new"
              label="New password"
              type="password"
              autoComplete="new-password"
              required
            />
          </Form>
        </Panel>
      </Columns>
    </Page>
  );
}
