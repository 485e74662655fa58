import { NativeSelect, Text, TextInput } from '@mantine/core';
import { useState } from 'react';
import { asObject, asText } from '../api/json';
import { Form, type Filled } from '../ui/forms';
import type { MappingFunction } from './wiring';

interface Setting {
  key: string;
  label: string;
  example?: string;
  required?: boolean;
  /** Names with commas between. */
  list?: boolean;
  /** What a new function starts with; then the empty text is a value too. */
  start?: string;
}

const INPUTS: Setting = { key: 'Inputs', label: 'Inputs', start: 'A, B', list: true };

const FUNCTIONS: Record<string, { about: string; settings: Setting[] }> = {
  Concatenate: {
    about: 'Joins its inputs into one text.',
    settings: [INPUTS, { key: 'Delimiter', label: 'Between them', start: ' ' }],
  },
  Split: {
    about: 'Cuts a text into parts, which are numbered from 0.',
    settings: [
      { key: 'splitRegex', label: 'At this pattern', example: ',', required: true },
      { key: 'Outputs', label: 'Parts', start: '0, 1', list: true },
    ],
  },
  StringReplace: {
    about: 'Replaces what matches a regular expression.',
    settings: [
      { key: 'replaceRegex', label: 'Pattern', required: true },
      { key: 'replaceWith', label: 'Replacement', start: '' },
    ],
  },
  DateTimeConversion: {
    about: 'Reads a date or a time as your file writes it.',
    settings: [
      { key: 'format', label: 'Format', example: 'DD.MM.YYYY' },
      { key: 'timezoneCode', label: 'Time zone', example: 'UTC' },
    ],
  },
  NumberConversion: {
    about: 'Reads a number as people write it, such as 1.234,50.',
    settings: [{ key: 'decimalSeparator', label: 'Decimal separator', example: ',' }],
  },
  Calc: {
    about: 'Works out a formula in JavaScript, with exact decimals.',
    settings: [INPUTS, { key: 'Formula', label: 'Formula', example: '$A * $B', required: true }],
  },
  Lookup: {
    about: "Turns your code into the partner's, by a value mapping.",
    settings: [
      { key: 'ValueMapping', label: 'Value mapping', example: 'units', required: true },
      { key: 'Target', label: 'Target column, if it has several' },
      {
        key: 'Inputs',
        label: 'Parameters that come from the row',
        example: 'subsidiary',
        list: true,
      },
    ],
  },
  Sum: { about: 'Adds up the numbers of a list.', settings: [] },
};

interface Props {
  /** The function to change; without one, a new one is made. */
  of?: MappingFunction;
  taken: MappingFunction[];
  save: (made: MappingFunction) => void;
  close: () => void;
}

export function FunctionForm({ of, taken, save, close }: Props) {
  const [kind, setKind] = useState(of?.Function ?? 'Calc');
  const { about, settings } = FUNCTIONS[kind] ?? { about: '', settings: [] };
  const old = { Inputs: of?.Inputs, Formula: of?.Formula, ...asObject(of?.Settings) } as Record<
    string,
    unknown
  >;
  const submit = (form: Filled) => {
    const values = settings.map(({ key, list, start }): [string, unknown] => [
      key,
      list
        ? form.optional(key)?.split(/\s*,\s*/)
        : form.text(key) || (start === undefined ? undefined : ''),
    ]);
    const Settings = { ...asObject(of?.Settings), ...Object.fromEntries(values) };
    save({ ID: of?.ID ?? freeId(kind, taken), Function: kind, Settings });
    return Promise.resolve();
  };
  return (
    <Form verb={of ? 'Apply' : 'Add'} submit={submit} close={close}>
      {!of && (
        <NativeSelect
          label="Function"
          data={Object.keys(FUNCTIONS)}
          value={kind}
          onChange={({ target }) => setKind(target.value)}
        />
      )}
      <Text c="dimmed">{about}</Text>
      {settings.map(({ key, label, example, required, start }) => (
        <TextInput
          key={kind + key}
          name={key}
          label={label}
          placeholder={example}
          required={required}
          defaultValue={[old[key] ?? start].flat().map(asText).join(', ')}
        />
      ))}
    </Form>
  );
}

function freeId(kind: string, taken: MappingFunction[], n = 1): string {
  const id = `${kind} ${n}`;
  return taken.some(({ ID }) => ID === id) ? freeId(kind, taken, n + 1) : id;
}
