import { NativeSelect, TextInput } from '@mantine/core';
import { KeyRound } from 'lucide-react';
import { api, type Schemas } from '../api/client';
import { ALL, useGet, usePage } from '../api/queries';
import { useMe } from '../api/session';
import { usePaging } from '../ui/address';
import { Confirm, FormDialog, type Filled } from '../ui/forms';
import { Panel } from '../ui/Page';
import { ACTIONS, byId, PagedRows } from '../ui/Rows';
import { Empty, Loaded } from '../ui/states';
import { Status } from '../ui/Status';
import { Hash, Time } from '../ui/values';

const SPECS = 'secp256k1 Ed25519 babyJubJub BIP39 RSA-2048 RSA-3072 RSA-4096 AES-256-GCM ChaCha20';

export function VaultKeys() {
  return (
    <Loaded query={useGet('/vaults', { query: ALL })}>
      {(vaults) => vaults.map((vault) => <Vault key={vault.id} vault={vault} />)}
    </Loaded>
  );
}

function Vault({ vault: { id, name } }: { vault: Schemas['VaultView'] }) {
  const { may } = useMe();
  const paging = usePaging(id);
  const keys = usePage('/vaults/{id}/keys', { path: { id }, query: paging.query });
  const create = (form: Filled) =>
    api.post('/vaults/{id}/keys', {
      path: { id },
      body: { name: form.text('name'), spec: form.text('spec') },
    });
  const remove = (key_id: string) =>
    api.delete('/vaults/{id}/keys/{key_id}', { path: { id, key_id } });
  return (
    <Panel
      title={name}
      flush
      actions={
        may('operator') && (
          <FormDialog opener="New key" look={{ size: 'xs' }} verb="Create" submit={create}>
            <TextInput name="name" label="Name" required data-autofocus />
            <NativeSelect name="spec" label="Kind" data={SPECS.split(' ')} />
          </FormDialog>
        )
      }
    >
      <PagedRows
        label={`Keys in ${name}`}
        query={keys}
        paging={paging}
        keyOf={byId}
        columns={[
          { title: 'Name', cell: (key) => <b>{key.name}</b> },
          { title: 'Kind', cell: (key) => key.spec },
          { title: 'Public key', cell: (key) => <Hash of={key.public_key} label="public key" /> },
          { title: 'Address', cell: (key) => <Hash of={key.address} label="address" /> },
          { title: 'Made', cell: (key) => <Time at={key.created_at} /> },
          {
            ...ACTIONS,
            cell: (key) =>
              key.protocol ? (
                <Status of="the node's own" />
              ) : (
                may('admin') && (
                  <Confirm verb="Delete" what={key.name} act={() => remove(key.id)}>
                    What it encrypted can never be read again, and it can sign no more.
                  </Confirm>
                )
              ),
          },
        ]}
        empty={<Empty icon={KeyRound} title="This vault has no keys" />}
      />
    </Panel>
  );
}
