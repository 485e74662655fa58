import {
  ActionIcon,
  Box,
  Button,
  Checkbox,
  Group,
  NativeSelect,
  Stack,
  Text,
  TextInput,
} from '@mantine/core';
import { Plus, Table2, X } from 'lucide-react';
import { useState } from 'react';
import type { Schemas } from '../api/client';
import { asText } from '../api/json';
import { useMe } from '../api/session';
import { Dialog, Form, SMALL } from '../ui/forms';
import { Panel } from '../ui/Page';
import { Rows } from '../ui/Rows';
import { Empty, Loaded } from '../ui/states';
import { Quiet } from '../ui/values';
import {
  boundsOf,
  modelOf,
  saveFields,
  typeOf,
  useDeployedModel,
  useMappings,
  type Field,
} from './models';
import type { Step, Workflow } from './steps';

type Draft = Schemas['FieldDraft'];
type Found = NonNullable<ReturnType<typeof modelOf>>;

const TYPES = ['string', 'integer', 'decimal', 'boolean', 'date', 'datetime', 'list'];

export function DeployedModel({ step }: { step: Step }) {
  return (
    <Panel title="Model" flush>
      <Loaded query={useDeployedModel(step)}>{({ fields }) => <Fields fields={fields} />}</Loaded>
    </Panel>
  );
}

export function DraftModel(props: { workflow: Workflow; step: Step; editable: boolean }) {
  const mappings = useMappings(props.workflow);
  const found = modelOf(props.step, mappings.data ?? []);
  const own = useMe().organizationId === found?.mapping.organization_id;
  return (
    <Panel
      title="Model"
      flush
      actions={
        props.editable &&
        own && (
          <Dialog opener="Edit fields" title={`Fields of ${props.step.name}`} look={SMALL} wide>
            {(close) => <ModelForm {...found} format={props.workflow.format} close={close} />}
          </Dialog>
        )
      }
    >
      <Loaded query={mappings}>
        {() =>
          found ? (
            <Fields fields={found.model.fields} />
          ) : (
            <Empty icon={Table2} title="This step has no model">
              Edit the step to choose one.
            </Empty>
          )
        }
      </Loaded>
    </Panel>
  );
}

function Fields({ fields }: { fields: Field[] }) {
  const flat = (list: Field[], prefix = ''): Field[] =>
    list.flatMap((field) => [
      { ...field, name: prefix + field.name },
      ...flat(field.fields, `${prefix}${field.name}[].`),
    ]);
  return (
    <Rows
      label="Fields"
      rows={flat(fields)}
      columns={[
        { title: 'Field', cell: ({ name }) => <span className="mono">{name}</span> },
        {
          title: 'Type',
          cell: (field) => (
            <>
              {typeOf(field)}
              {boundsOf({ min: field.min, max: field.max })}
              {field.key && `, by ${field.key}`} {field.required && <Quiet>· required</Quiet>}
            </>
          ),
        },
      ]}
      empty={
        <Empty icon={Table2} title="No fields yet">
          The fields say what a record holds, and what rules can read.
        </Empty>
      }
    />
  );
}

function ModelForm({
  mapping,
  model,
  format,
  close,
}: Found & { format: number; close: () => void }) {
  const [fields, setFields] = useState<Draft[]>(() =>
    model.fields.map((field) => ({
      ...field,
      is_primary_key: model.primary_key ? field.name === model.primary_key : field.is_primary_key,
    })),
  );
  return (
    <Form verb="Save" submit={() => saveFields(mapping, model.id, fields)} close={close}>
      <Text c="dimmed">
        The key is the id that people know a record by. Other drafts that use this model change too;
        deployed workflows do not.
      </Text>
      <FieldList fields={fields} format={format} change={setFields} />
    </Form>
  );
}

function FieldList(props: {
  fields: Draft[];
  format: number;
  change: (fields: Draft[]) => void;
  within?: string;
}) {
  const { fields, format, change, within } = props;
  const edit = (place: number, patch: Partial<Draft>) =>
    change(
      fields.map((field, i) =>
        i === place
          ? { ...field, ...patch }
          : { ...field, is_primary_key: field.is_primary_key && !patch.is_primary_key },
      ),
    );
  return (
    <Stack gap="xs" align="stretch">
      {fields.map((field, i) => (
        <div key={i} role="group" aria-label={`Field ${i + 1}${within ? ` of ${within}` : ''}`}>
          <FieldRow
            field={field}
            format={format}
            nested={within !== undefined}
            edit={(patch) => edit(i, patch)}
            remove={() => change(fields.toSpliced(i, 1))}
          />
          {field.type === 'list' && (
            <Box ml="xs" pl="sm" mt="xs" style={{ borderLeft: '2px solid var(--line)' }}>
              <FieldList
                within={field.name}
                format={format}
                fields={field.fields ?? []}
                change={(items) => edit(i, { fields: items })}
              />
            </Box>
          )}
        </div>
      ))}
      <Button
        {...SMALL}
        mr="auto"
        leftSection={<Plus size={14} />}
        onClick={() => change([...fields, { name: '', type: 'string' }])}
      >
        {within ? `Add a field to ${within}` : 'Add a field'}
      </Button>
    </Stack>
  );
}

interface RowProps {
  field: Draft;
  format: number;
  nested: boolean;
  edit: (patch: Partial<Draft>) => void;
  remove: () => void;
}

function FieldRow({ field, format, nested, edit, remove }: RowProps) {
  const type = field.type ?? 'string';
  const limit = (label: string, key: 'scale' | 'max_items') => (
    <TextInput
      aria-label={label}
      type="number"
      min={0}
      w={120}
      rightSection={
        <Text size="xs" c="dimmed">
          {label.toLowerCase()}
        </Text>
      }
      rightSectionWidth={56}
      value={field[key] ?? ''}
      onChange={({ target }) => edit({ [key]: target.value ? target.valueAsNumber : null })}
    />
  );
  const retype = (to: string) =>
    edit({
      type: to,
      scale: to === 'decimal' ? 2 : null,
      max_items: to === 'list' ? 10 : null,
      fields: [],
      key: null,
      min: null,
      max: null,
    });
  return (
    <Group gap="xs">
      <TextInput
        aria-label="Name"
        placeholder="name"
        className="mono"
        flex="1 1 140px"
        required
        autoFocus={!field.name}
        value={field.name}
        onChange={({ target }) => edit({ name: target.value })}
      />
      <NativeSelect
        aria-label="Type"
        data={[...new Set([...TYPES, ...(format === 1 ? [] : ['file']), type])]}
        value={type}
        onChange={({ target }) => retype(target.value)}
      />
      {type === 'decimal' && limit('Places', 'scale')}
      {type === 'list' && limit('At most', 'max_items')}
      {format !== 1 && <ProcessSettings field={field} edit={edit} />}
      <Checkbox
        label="Required"
        checked={!!field.required}
        onChange={({ target }) => edit({ required: target.checked })}
      />
      {!nested && (
        <Checkbox
          label="Key"
          checked={!!field.is_primary_key}
          onChange={({ target }) => edit({ is_primary_key: target.checked })}
        />
      )}
      <ActionIcon aria-label="Remove the field" onClick={remove}>
        <X size={15} />
      </ActionIcon>
    </Group>
  );
}

/** What a field of format 2 may say besides. */
function ProcessSettings({ field, edit }: Pick<RowProps, 'field' | 'edit'>) {
  const type = field.type ?? 'string';
  const input = (label: string, key: 'key' | 'min' | 'max' | 'default_value') => (
    <TextInput
      aria-label={label}
      placeholder={label.toLowerCase()}
      w={96}
      value={asText(field[key])}
      onChange={({ target }) => edit({ [key]: target.value || null })}
    />
  );
  if (type === 'list') {
    return input('Unique by', 'key');
  }
  if (type === 'boolean') {
    return (
      <NativeSelect
        aria-label="Default"
        data={[{ value: '', label: 'no default' }, 'true', 'false']}
        value={asText(field.default_value)}
        onChange={({ target }) =>
          edit({ default_value: target.value ? target.value === 'true' : null })
        }
      />
    );
  }
  return (
    <>
      {['integer', 'decimal'].includes(type) && (
        <>
          {input('Min', 'min')}
          {input('Max', 'max')}
        </>
      )}
      {TYPES.includes(type) && input('Default', 'default_value')}
    </>
  );
}
