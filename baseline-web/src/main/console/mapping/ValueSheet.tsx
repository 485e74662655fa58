import { Anchor, Button, Group, NativeSelect, Select, Text } from '@mantine/core';
import { SearchX } from 'lucide-react';
import { useState } from 'react';
import { useParams } from 'react-router';
import { api, type Schemas } from '../api/client';
import { useAction, useGet, useRead } from '../api/queries';
import { pause } from '../api/live';
import { useMe } from '../api/session';
import { useChoices, usePaging, webAddress } from '../ui/address';
import { Confirm, FormDialog, SearchBox, SMALL, type Filled } from '../ui/forms';
import { Panel } from '../ui/Page';
import { Pager, Rows, type Column } from '../ui/Rows';
import { Empty, Loaded } from '../ui/states';
import { Status, wordsFor } from '../ui/Status';
import { count, plural } from '../ui/values';
import { ListsField, listsIn } from './ValueMappings';

type Row = Schemas['ValueRow'];

/** One table of a value mapping: that of one choice of its parameters. */
interface Sheet {
  mapping: Schemas['ValueMappingView'];
  parameters: Record<string, string>;
}

const STATES = ['mapped', 'unmapped', 'unsaved'] as const;
const pairs = (values: Record<string, string | undefined>) =>
  Object.entries(values).flatMap(([name, value]) => (value ? `${name}:${value}` : []));

export function ValueSheet() {
  const { id = '' } = useParams();
  const [chosen] = useChoices();
  return (
    <Loaded query={useGet('/value-mappings/{id}', { path: { id } })}>
      {(mapping) => {
        const codes = mapping.parameters.map(({ id, values }): [string, string] => [
          id,
          chosen[`of.${id}`] ?? values[0]?.code ?? '',
        ]);
        return <Table mapping={mapping} parameters={Object.fromEntries(codes)} />;
      }}
    </Loaded>
  );
}

function Table(sheet: Sheet) {
  const { mapping, parameters } = sheet;
  const operator = useMe().may('operator');
  const [chosen, choose] = useChoices();
  const paging = usePaging();
  const filters = Object.entries(chosen).flatMap(([name, value]) =>
    name.startsWith('with.') ? pairs({ [name.slice(5)]: value }) : [],
  );
  const state = STATES.find((each) => each === chosen.state);
  const query = {
    parameter: pairs(parameters),
    filter: filters,
    search: chosen.search,
    state,
    ...paging.query,
  };
  const table = useGet(
    '/value-mappings/{id}/rows',
    { path: { id: mapping.id }, query },
    { keep: true },
  );
  const picker = (
    name: string,
    label: string,
    value: string | undefined,
    data: { value: string; label: string }[],
  ) => (
    <NativeSelect
      key={name}
      aria-label={label}
      value={value ?? ''}
      data={data}
      onChange={({ target }) => choose({ [name]: target.value, page: null })}
    />
  );
  const columns = mapping.columns.map(({ id, label, kind }): Column<Row> => ({
    title: label,
    cell: (row) =>
      kind === 'target' && operator ? (
        <Target sheet={sheet} row={row} column={id} label={label} />
      ) : (
        <Cell of={row.cells[id]} />
      ),
  }));
  return (
    <Panel
      title={mapping.name}
      flush
      actions={operator && table.data && <Saving sheet={sheet} unsaved={table.data.unsaved} />}
    >
      <Group gap="xs" px="md" py="sm">
        {mapping.parameters.map(({ id, label, values }) =>
          picker(
            `of.${id}`,
            label,
            parameters[id],
            values.map(({ code, name }) => ({ value: code, label: `${label}: ${name ?? code}` })),
          ),
        )}
        <SearchBox
          label="Search the codes"
          value={chosen.search}
          search={(search) => choose({ search, page: null })}
        />
        {table.data?.filters.map(({ column, label, options }) =>
          picker(
            `with.${column}`,
            label,
            chosen[`with.${column}`],
            ['', ...options].map((value) => ({
              value,
              label: value || `Any ${label.toLowerCase()}`,
            })),
          ),
        )}
        {picker('state', 'State', state, [
          { value: '', label: 'All rows' },
          ...STATES.map((value) => ({
            value,
            label: `${wordsFor(value)} (${count(table.data?.[value] ?? 0)})`,
          })),
        ])}
      </Group>
      <Loaded query={table}>
        {({ rows, total }) => (
          <>
            <Rows
              label="Codes"
              rows={rows}
              keyOf={({ code }) => code}
              columns={[
                ...columns,
                { title: 'State', cell: (row) => <State row={row} sheet={sheet} /> },
              ]}
              empty={<Empty icon={SearchX} title="No code matches" />}
            />
            <Pager paging={paging} total={total} />
          </>
        )}
      </Loaded>
    </Panel>
  );
}

function Cell({ of }: { of?: Schemas['ValueCell'] }) {
  const href = webAddress(of?.link);
  return href ? (
    <Anchor href={href} target="_blank" rel="noreferrer" underline="always">
      {of?.text}
    </Anchor>
  ) : (
    of?.text
  );
}

const targetsOf = ({ mapping }: Sheet) =>
  mapping.columns.filter(({ kind }) => kind === 'target').map(({ id }) => id);

function State({ row, sheet }: { row: Row; sheet: Sheet }) {
  const mapped = targetsOf(sheet).some((id) => row.cells[id]);
  return (
    <>
      {row.unsaved ? (
        <Status of="unsaved" />
      ) : (
        <Status of={mapped ? 'mapped' : 'unmapped'} tone={mapped ? 'good' : 'idle'} />
      )}
      <Text size="xs" c="var(--mantine-color-error)">
        {row.error?.message}
      </Text>
    </>
  );
}

/** The columns to its left narrow a target's choices, and the node fills in what a choice implies. */
function Target({
  sheet,
  row,
  column,
  label,
}: {
  sheet: Sheet;
  row: Row;
  column: string;
  label: string;
}) {
  const { mapping, parameters } = sheet;
  const path = { id: mapping.id };
  const [opened, setOpened] = useState(false);
  const all = targetsOf(sheet);
  const left = Object.fromEntries(
    all.slice(0, all.indexOf(column)).map((id) => [id, row.cells[id]?.code ?? '']),
  );
  const body = { parameters, line: { code: row.code, targets: left } };
  const choices = useRead(
    ['choices', path, body],
    () => api.post('/value-mappings/{id}/choices', { path, body }),
    { enabled: opened },
  );
  const pick = useAction((code: string | null) =>
    api.post('/value-mappings/{id}/draft', {
      path,
      body: { parameters, lines: [{ code: row.code, targets: { ...left, [column]: code ?? '' } }] },
    }),
  );
  const cell = row.cells[column];
  const offered = choices.data?.[column] ?? [];
  const current =
    cell?.code && !offered.some(({ code }) => code === cell.code)
      ? [{ code: cell.code, name: cell.text }]
      : [];
  return (
    <Select
      size="xs"
      miw={190}
      my={-4}
      aria-label={`${label} of ${row.code}`}
      placeholder="Choose"
      searchable
      clearable
      clearButtonProps={{ 'aria-label': 'Unmap' }}
      limit={100}
      nothingFoundMessage={
        choices.error?.message ?? (choices.data ? 'No code matches' : 'Loading…')
      }
      data={[...current, ...offered].map(({ code, name }) => ({
        value: code,
        label: name && name !== code ? `${code} · ${name}` : code,
      }))}
      value={cell?.code ?? null}
      onDropdownOpen={() => setOpened(true)}
      onChange={(code) => pick.mutate(code)}
    />
  );
}

function Saving({ sheet: { mapping, parameters }, unsaved }: { sheet: Sheet; unsaved: number }) {
  const path = { id: mapping.id };
  const save = useAction(
    async () => {
      let saving = await api.post('/value-mappings/{id}/saves', { path, body: { parameters } });
      while (saving.status === 'queued') {
        await pause(300);
        saving = await api.get('/value-mappings/{id}/saves/{saveId}', {
          path: { ...path, saveId: saving.id },
        });
      }
      if (saving.status === 'refused') {
        throw new Error(saving.errors.map(({ message }) => message).join('; '));
      }
    },
    { done: 'The lines are saved.' },
  );
  const discard = () =>
    api.delete('/value-mappings/{id}/draft', { path, query: { parameter: pairs(parameters) } });
  const sync = (form: Filled) => api.put('/value-mappings/{id}', { path, body: listsIn(form) });
  return (
    <>
      {unsaved > 0 && (
        <>
          <Text c="dimmed">{plural(unsaved, 'line')} in your draft</Text>
          <Confirm verb="Discard" what="your draft" act={discard}>
            The saved lines stay as they are.
          </Confirm>
        </>
      )}
      <FormDialog opener="Edit the lists" look={SMALL} verb="Replace the lists" submit={sync} wide>
        <Text c="dimmed">Lines that rest on a code which is no longer listed are removed.</Text>
        <ListsField start={{ configuration: mapping.configuration, values: mapping.values }} />
      </FormDialog>
      <Button
        size="xs"
        disabled={unsaved === 0}
        loading={save.isPending}
        onClick={() => save.mutate()}
      >
        Save
      </Button>
    </>
  );
}
