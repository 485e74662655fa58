import {
  ActionIcon,
  Autocomplete,
  Button,
  Group,
  NativeSelect,
  Paper,
  Stack,
  TextInput,
} from '@mantine/core';
import { ArrowUp, Plus, X } from 'lucide-react';
import { SMALL } from '../ui/forms';
import { Kind, type Item } from './calculator';

const KINDS = [
  { type: Kind.colour, label: 'One colour', forColours: true },
  { type: Kind.input, label: 'A value, attribute or template' },
  { type: Kind.gradient, label: 'A gradient over a number', forColours: true },
  { type: Kind.mapping, label: "By an attribute's value" },
  { type: Kind.tag, label: 'The colour of its tag', forColours: true },
  { type: Kind.random, label: 'A random colour', forColours: true },
];

interface Props<T> {
  value: T;
  change: (value: T) => void;
  /** Whether the setting is a colour. */
  colours: boolean;
  /** The attributes to suggest. */
  paths: string[];
}

function blank(type: number, colours: boolean): Item {
  const pairs: Item['pairs'] =
    type === Kind.gradient
      ? [
          ['0', '#4c6ef5'],
          ['10', '#e5484d'],
        ]
      : [['', colours ? '#22a565' : '']];
  return { type, text: type === Kind.colour ? '#4c6ef5' : '', pairs };
}

/** The items of one calculated setting. The first that resolves for an entity wins. */
export function ItemsEditor({ value: items, change, ...common }: Props<Item[]>) {
  const { colours } = common;
  const kinds = KINDS.filter(({ forColours }) => colours || !forColours);
  return (
    <Stack gap="xs">
      {items.map((item, i) => (
        <Paper key={i} withBorder p="xs" role="group" aria-label={`Choice ${i + 1}`}>
          <Stack gap="xs">
            <Group gap={4} wrap="nowrap">
              <NativeSelect
                aria-label="Kind"
                flex={1}
                value={item.type}
                data={kinds.map(({ type, label }) => ({ value: String(type), label }))}
                onChange={({ target }) =>
                  change(items.with(i, blank(Number(target.value), colours)))
                }
              />
              {i > 0 && (
                <ActionIcon
                  aria-label="Try this earlier"
                  onClick={() => change(items.toSpliced(i, 1).toSpliced(i - 1, 0, item))}
                >
                  <ArrowUp size={15} />
                </ActionIcon>
              )}
              <ActionIcon
                aria-label="Remove this choice"
                onClick={() => change(items.toSpliced(i, 1))}
              >
                <X size={15} />
              </ActionIcon>
            </Group>
            <Parts {...common} value={item} change={(next) => change(items.with(i, next))} />
          </Stack>
        </Paper>
      ))}
      <Button
        {...SMALL}
        mr="auto"
        leftSection={<Plus size={14} />}
        onClick={() => change([...items, blank(kinds[0]?.type ?? 0, colours)])}
      >
        {items.length > 0 ? 'Add a fallback' : 'Set it'}
      </Button>
    </Stack>
  );
}

function Parts({ value: item, change, colours, paths }: Props<Item>) {
  const { type, text, pairs } = item;
  const setText = (next: string) => change({ ...item, text: next });
  if (type === Kind.colour) {
    return <Result colours value={text} change={setText} />;
  }
  if (type > Kind.mapping) {
    return null;
  }
  const label = type === Kind.input ? 'Value, attribute or template' : 'Attribute';
  const setPairs = (next: Item['pairs']) => change({ ...item, pairs: next });
  const match = type === Kind.gradient ? 'Position' : 'Value or range';
  return (
    <>
      <Autocomplete
        aria-label={label}
        placeholder={label}
        data={paths}
        value={text}
        onChange={setText}
      />
      {type !== Kind.input &&
        pairs.map(([when, result], i) => (
          <Group key={i} gap={6} wrap="nowrap">
            <TextInput
              aria-label={match}
              placeholder={match}
              flex={1}
              value={when}
              onChange={({ target }) => setPairs(pairs.with(i, [target.value, result]))}
            />
            <Result
              colours={colours}
              value={result}
              change={(next) => setPairs(pairs.with(i, [when, next]))}
            />
            <ActionIcon
              aria-label="Remove this line"
              onClick={() => setPairs(pairs.toSpliced(i, 1))}
            >
              <X size={15} />
            </ActionIcon>
          </Group>
        ))}
      {type !== Kind.input && (
        <Button
          variant="subtle"
          size="compact-xs"
          mr="auto"
          onClick={() => setPairs([...pairs, ['', colours ? '#f59f00' : '']])}
        >
          Add a line
        </Button>
      )}
    </>
  );
}

/** A canvas reads any CSS colour, and gives an opaque one back as the picker wants it. */
function asHex(colour: string) {
  const pen = document.createElement('canvas').getContext('2d') ?? { fillStyle: '' };
  pen.fillStyle = colour;
  return /^#\w{6}$/.test(pen.fillStyle) ? pen.fillStyle : '#000000';
}

/** A colour can be picked, or typed in any CSS form. */
function Result({ colours, value, change }: Omit<Props<string>, 'paths'>) {
  const picker = (
    <input
      type="color"
      aria-label="Pick a colour"
      value={asHex(value)}
      onChange={({ target }) => change(target.value)}
      style={{
        width: 24,
        height: 24,
        padding: 0,
        border: 0,
        background: 'none',
        cursor: 'pointer',
      }}
    />
  );
  return (
    <TextInput
      aria-label={colours ? 'Colour' : 'Result'}
      flex={1}
      value={value}
      onChange={({ target }) => change(target.value)}
      leftSection={colours ? picker : undefined}
      leftSectionPointerEvents="auto"
    />
  );
}
