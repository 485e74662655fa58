import { NativeSelect, Text, Textarea, TextInput } from '@mantine/core';
import { ArrowLeftRight } from 'lucide-react';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { api, type Schemas } from '../api/client';
import { asObject, isObject } from '../api/json';
import { useGet, usePage } from '../api/queries';
import { useMe } from '../api/session';
import { jsonOrText } from '../instances/record';
import { usePaging } from '../ui/address';
import { Confirm, Dialog, Form, type Filled } from '../ui/forms';
import { Panel } from '../ui/Page';
import { ACTIONS, byId, PagedRows } from '../ui/Rows';
import { Empty, Loaded, Notice } from '../ui/states';
import { Time, To } from '../ui/values';

export function ValueMappings() {
  const operator = useMe().may('operator');
  const paging = usePaging();
  const mappings = usePage('/value-mappings', { query: paging.query });
  const types = useGet('/value-mapping-types');
  return (
    <Panel
      title="Value mappings"
      flush
      actions={
        operator && (
          <Dialog opener="New value mapping" look={{ size: 'xs' }} wide>
            {(close) => (
              <Loaded query={types}>{(all) => <Install types={all} close={close} />}</Loaded>
            )}
          </Dialog>
        )
      }
    >
      <PagedRows
        label="Value mappings"
        query={mappings}
        paging={paging}
        keyOf={byId}
        columns={[
          { title: 'Name', cell: (row) => <To page={row.id}>{row.name}</To> },
          { title: 'Type', cell: (row) => types.data?.find(({ id }) => id === row.type)?.label },
          { title: 'Description', cell: (row) => row.description },
          { title: 'Changed', cell: (row) => <Time at={row.updated_at} /> },
          {
            ...ACTIONS,
            cell: ({ id, name }) =>
              operator && (
                <Confirm
                  verb="Delete"
                  what={name}
                  act={() => api.delete('/value-mappings/{id}', { path: { id } })}
                >
                  All its lines go with it.
                </Confirm>
              ),
          },
        ]}
        empty={
          <Empty icon={ArrowLeftRight} title="No value mappings yet">
            One turns your own codes, such as units or accounts, into a partner's or a standard's.
          </Empty>
        }
      />
    </Panel>
  );
}

function Install({ types, close }: { types: Schemas['MappingTypeView'][]; close: () => void }) {
  const navigate = useNavigate();
  const [type, setType] = useState(types[0]);
  const install = async (form: Filled) => {
    const body = { ...listsIn(form), name: form.text('name'), type: type?.id };
    await navigate((await api.post('/value-mappings', { body })).id);
  };
  return (
    <Form verb="Create" submit={install} close={close}>
      <NativeSelect
        label="Type"
        data={types.map(({ id, label }) => ({ value: id, label }))}
        onChange={({ target }) => setType(types.find(({ id }) => id === target.value))}
      />
      <Text c="dimmed">{type?.description}</Text>
      {type?.banner && <Notice tone="waiting">{type.banner}</Notice>}
      <TextInput
        name="name"
        label={type?.instance_label}
        description={type?.instance_help}
        required
      />
      <ListsField key={type?.id} start={type?.example} />
    </Form>
  );
}

export function ListsField({ start }: { start: unknown }) {
  return (
    <Textarea
      name="lists"
      className="mono"
      label="Configuration and lists of codes"
      defaultValue={JSON.stringify(start, null, 2)}
      rows={14}
      required
    />
  );
}

export function listsIn(form: Filled) {
  const lists = jsonOrText(form.text('lists'));
  if (!isObject(lists)) {
    throw new Error('The lists must be a JSON object with configuration and values.');
  }
  return { configuration: asObject(lists.configuration), values: asObject(lists.values) };
}
