import { Checkbox, NativeSelect, Stack, Text, TextInput } from '@mantine/core';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { api, type Schemas } from '../api/client';
import type { JsonObject } from '../api/json';
import { useGet, useRead } from '../api/queries';
import { Dialog, FormDialog, SMALL, type Filled } from '../ui/forms';
import { Panel } from '../ui/Page';
import { Loaded, Notice } from '../ui/states';
import { Board } from './Board';
import { NEW_TYPE, type Destination } from './destinations';
import { FunctionForm } from './FunctionForm';
import { Report } from './Imports';
import { Preview } from './Preview';
import { attributesOf, hasKey, UNWIRED, type Mapping } from './wiring';

const MODES = [
  { value: 'U+A', label: 'Update those that exist, and add the others' },
  { value: 'A', label: 'Only add' },
  { value: 'U', label: 'Only update' },
  { value: 'U+D+A', label: 'Update, add, and delete what the file lacks' },
  { value: 'U+D', label: 'Update, and delete what the file lacks' },
  { value: 'R', label: 'Delete them all first, and add' },
];

interface Props {
  file: { ID: string; Options: Schemas['ReadOptions'] };
  firstRow: JsonObject;
  destination: Destination;
}

export function Workbench(props: Props) {
  const { file, firstRow, destination } = props;
  const [edited, edit] = useState<Mapping>();
  const [rehearsal, rehearse] = useState<string>();
  const body = { Options: file.Options, ...destination.request };
  const analysis = useRead(
    ['analysis', file.ID, body],
    (signal) => api.post('/imports/files/{id}/analyze', { path: { id: file.ID }, body }, signal),
    { still: true },
  );
  return (
    <Loaded query={analysis}>
      {({ SchemaSource, SchemaTarget, DataMapping, Errors }) => {
        const mapping = edited ?? { ...UNWIRED, ...DataMapping };
        return (
          <>
            <Panel title="Connections" flush actions={<Tools mapping={mapping} change={edit} />}>
              <Stack gap="xs" px="md" py="xs">
                <Text c="dimmed">
                  {!edited && 'These were suggested by name and type. '}
                  To connect, choose a column or a result, and then where it goes. A key tells which
                  record a row is, and rows that share one fill that record's list.
                </Text>
                {Errors.map((doubt) => (
                  <Notice key={doubt} tone="waiting">
                    {doubt}
                  </Notice>
                ))}
              </Stack>
              <Board
                sources={attributesOf(SchemaSource)}
                targets={attributesOf(SchemaTarget)}
                sample={firstRow}
                mapping={mapping}
                change={edit}
              />
            </Panel>
            <Panel
              title="Preview"
              actions={
                <Start {...props} mapping={mapping} schema={SchemaTarget} rehearse={rehearse} />
              }
            >
              <Preview
                fileId={file.ID}
                trial={destination === NEW_TYPE ? { ...body, DataSchema: SchemaTarget } : body}
                mapping={mapping}
              />
            </Panel>
            {rehearsal && <Report id={rehearsal} />}
          </>
        );
      }}
    </Loaded>
  );
}

function Tools({ mapping, change }: { mapping: Mapping; change: (mapping: Mapping) => void }) {
  const stored = useGet('/data-mappings', { query: { PageSize: 1000 } }).data?.Items ?? [];
  const [name, setName] = useState('');
  const load = (chosen: string) => {
    setName(chosen);
    change({ ...UNWIRED, ...stored.find(({ Name }) => Name === chosen)?.DataMapping });
  };
  // Only the mapping that was loaded is replaced; any other name that is taken is refused.
  const save = async (form: Filled) => {
    const body = { Name: form.text('name'), DataMapping: mapping };
    const loaded = body.Name === name ? stored.find(({ Name }) => Name === name) : undefined;
    const saved = await (loaded
      ? api.put('/data-mappings/{id}', { path: { id: loaded.ID }, body })
      : api.post('/data-mappings', { body }));
    setName(saved.Name);
  };
  return (
    <>
      {stored.length > 0 && (
        <NativeSelect
          size="xs"
          aria-label="Saved mapping"
          value={name}
          data={[
            { value: '', label: 'Use a saved mapping', disabled: true },
            ...stored.map(({ Name }) => Name),
          ]}
          onChange={({ target }) => load(target.value)}
        />
      )}
      <FormDialog
        opener="Save the mapping"
        look={SMALL}
        verb="Save"
        submit={save}
        done="The mapping is saved."
      >
        <TextInput
          name="name"
          label="Name"
          description="For the next file, here or with baseline import."
          defaultValue={name}
          required
          data-autofocus
        />
      </FormDialog>
      <Dialog opener="Add a function" look={SMALL}>
        {(close) => (
          <FunctionForm
            taken={mapping.Functions}
            close={close}
            save={(made) => change({ ...mapping, Functions: [...mapping.Functions, made] })}
          />
        )}
      </Dialog>
    </>
  );
}

interface StartProps extends Props {
  mapping: Mapping;
  schema: Schemas['AttributeSchema'];
  /** A dry run is reported on this page, where what it finds can be mended. */
  rehearse: (importId: string) => void;
}

function Start({ file, destination, mapping, schema, rehearse }: StartProps) {
  const navigate = useNavigate();
  const toStep = !!destination.request.Workstep;
  const start = async (form: Filled) => {
    const where =
      destination === NEW_TYPE
        ? { 'EntityType.ID': form.text('type'), DataSchema: schema }
        : destination.request;
    const body = {
      ...where,
      Files: [file],
      DataMapping: mapping,
      ImportMode: form.optional('mode') as Schemas['ImportRequest']['ImportMode'],
      SkipFailedRows: form.checked('skip'),
      DryRun: form.checked('dry'),
    };
    const { ID } = await api.post('/imports', { body });
    if (body.DryRun) {
      rehearse(ID);
    } else {
      await navigate(`../imports/${ID}`);
    }
  };
  return (
    <FormDialog opener="Import" look={{ size: 'xs' }} verb="Start" submit={start}>
      {destination === NEW_TYPE && (
        <TextInput name="type" label="Name of the new type" required data-autofocus />
      )}
      {toStep && <Text>Each record is proved, and proposed to the step's participants.</Text>}
      {destination.request['EntityType.ID'] && (
        <NativeSelect name="mode" label="Entities" data={MODES} />
      )}
      {destination.key && !hasKey(mapping, destination.key) && (
        <Notice tone="waiting">
          No column is a key, so a row cannot find its entity. The rows of a new or edited file are
          all added beside the entities that are there.
        </Notice>
      )}
      <Checkbox
        name="skip"
        label="Leave out refused rows, and import the rest"
        defaultChecked={toStep}
      />
      <Checkbox name="dry" label="Only report what would happen" />
    </FormDialog>
  );
}
