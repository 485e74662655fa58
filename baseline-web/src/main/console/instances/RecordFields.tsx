import { ActionIcon, Button, Fieldset, Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import { Plus, X } from 'lucide-react';
import { typedNumber } from '../api/json';
import { SMALL } from '../ui/forms';
import { typeOf, type Field } from '../workflows/models';
import { FileField } from './Files';
import { entriesFor, type Entries } from './record';

const GRID = {
  display: 'grid',
  gridTemplateColumns: 'repeat(auto-fill, minmax(min(100%, 170px), 1fr))',
  alignItems: 'start',
  gap: 10,
  flex: 1,
};

interface Props<T> {
  value: T;
  change: (value: T) => void;
  /** Whether a field of the type file takes an upload, as it does in format 2. */
  uploads?: boolean;
}

/** An input for each field of a model. Numbers are typed as text, so that no digit is lost. */
export function RecordFields({
  fields,
  value,
  change,
  uploads,
}: Props<Entries> & { fields: Field[] }) {
  return (
    <div style={GRID}>
      {fields.map((field) => {
        const entry = value[field.name];
        const set = (next: string | Entries[]) => change({ ...value, [field.name]: next });
        return field.type === 'list' ? (
          <Lines
            key={field.name}
            field={field}
            value={Array.isArray(entry) ? entry : []}
            change={set}
            uploads={uploads}
          />
        ) : (
          <Single
            key={field.name}
            field={field}
            value={typeof entry === 'string' ? entry : ''}
            change={set}
            uploads={uploads}
          />
        );
      })}
    </div>
  );
}

function Single({ field, value, change, uploads }: Props<string> & { field: Field }) {
  if (uploads && field.type === 'file') {
    return <FileField field={field} value={value} change={change} />;
  }
  const input = {
    label: field.name,
    title: field.description ?? undefined,
    required: field.required,
    value,
    onChange: (event: { target: { value: string } }) => change(event.target.value),
  };
  switch (field.type) {
    case 'boolean':
      return <NativeSelect {...input} data={['', 'true', 'false']} />;
    case 'date':
      return <TextInput {...input} type="date" />;
    case 'datetime':
      return <TextInput {...input} placeholder="2030-01-31T09:30:00Z" />;
    case 'integer':
    case 'decimal':
      return (
        <TextInput
          {...input}
          placeholder={typeOf(field)}
          error={value && !typedNumber(value) && 'Write it like 1234.5'}
        />
      );
    default:
      return (
        <TextInput {...input} placeholder={field.type === 'string' ? undefined : 'Text or JSON'} />
      );
  }
}

function Lines({ field, value, change, uploads }: Props<Entries[]> & { field: Field }) {
  return (
    <Fieldset legend={field.name} p="sm" miw={0} style={{ gridColumn: '1 / -1' }}>
      <Stack gap="xs">
        {value.map((line, i) => (
          <Group
            key={i}
            role="group"
            aria-label={`Line ${i + 1}`}
            wrap="nowrap"
            align="flex-end"
            gap={4}
          >
            <RecordFields
              fields={field.fields}
              value={line}
              uploads={uploads}
              change={(next) => change(value.with(i, next))}
            />
            <ActionIcon
              mb={4}
              aria-label="Remove the line"
              onClick={() => change(value.toSpliced(i, 1))}
            >
              <X size={15} />
            </ActionIcon>
          </Group>
        ))}
        <Button
          {...SMALL}
          mr="auto"
          leftSection={<Plus size={14} />}
          disabled={value.length >= (field.max_items ?? Infinity)}
          onClick={() => change([...value, entriesFor(field.fields)])}
        >
          Add a line
        </Button>
      </Stack>
    </Fieldset>
  );
}
