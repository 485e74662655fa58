import { ActionIcon, Button, Group, MultiSelect, NativeSelect, Stack } from '@mantine/core';
import { TagsInput, Text, TextInput } from '@mantine/core';
import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api } from '../api/client';
import { asObject, asText, type JsonObject } from '../api/json';
import { useGet } from '../api/queries';
import { Dialog, Form, SMALL } from '../ui/forms';
import { Panel } from '../ui/Page';
import { Notice } from '../ui/states';
import { Facts } from '../ui/values';
import { boundIn, boundsOf } from './models';
import type { Workflow } from './steps';

const LEDGER_TYPES = ['integer', 'decimal', 'string', 'boolean', 'date', 'datetime'];

/** An entry of the ledger or of `uses`, with its name among its settings. */
type Named = JsonObject & { name: string };

const rowsOf = (entries: unknown): Named[] =>
  Object.entries(asObject(entries)).map(([name, entry]) => ({ ...asObject(entry), name }));

function byName(rows: Named[]) {
  const twice = rows.find((row, i) => rows.findIndex(({ name }) => name === row.name) !== i);
  if (twice) {
    throw new Error(`${twice.name} is given twice`);
  }
  return Object.fromEntries(rows.map(({ name, ...entry }) => [name, entry]));
}

function useMembers(workflow: Workflow) {
  const path = { id: workflow.workgroup_id };
  return useGet('/workgroups/{id}', { path }).data?.participants ?? [];
}

/** What a workflow says apart from its steps. */
export function ProcessPanel({ workflow, editable }: { workflow: Workflow; editable: boolean }) {
  const members = useMembers(workflow);
  const edit = (opener: string) =>
    editable && (
      <Dialog opener={opener} title="Roles and ledger" look={SMALL} wide>
        {(close) => <ProcessForm workflow={workflow} close={close} />}
      </Dialog>
    );
  if (workflow.format === 1) {
    return (
      <Group wrap="nowrap">
        <Notice tone="waiting">
          This workflow is of format 1, so anyone who takes part in a step may propose it: a
          supplier can issue an order to itself. Roles say who may.
        </Notice>
        {edit('Add roles')}
      </Group>
    );
  }
  const nameOf = (player: string) =>
    members.find(({ address }) => address === player)?.name ?? player;
  const roles = workflow.roles?.map((role) => {
    const players = workflow.players?.[role];
    return players ? `${role} (${players.map(nameOf).join(', ')})` : role;
  });
  const ledger = rowsOf(workflow.ledger).map((entry) => {
    const per = entry.per ? ` for each of up to ${asText(entry.max_items)} keys` : '';
    return `${entry.name}: ${asText(entry.type)}${boundsOf(entry)}${per}`;
  });
  const uses = rowsOf(workflow.uses).map(
    (use) => `${use.name}: ${asText(use.step)} of ${asText(use.workflow)}`,
  );
  return (
    <Panel title="Roles and ledger" actions={edit('Edit roles and ledger')}>
      <Facts
        of={{
          Roles: roles?.length ? roles.join(', ') : 'None yet',
          'Instances are named by': workflow.key,
          Ledger: ledger.join('; ') || undefined,
          Uses: uses.join('; ') || undefined,
        }}
      />
    </Panel>
  );
}

function ProcessForm({ workflow, close }: { workflow: Workflow; close: () => void }) {
  const members = useMembers(workflow);
  const [roles, setRoles] = useState(workflow.roles ?? []);
  const [players, setPlayers] = useState(workflow.players ?? {});
  const [key, setKey] = useState(workflow.key ?? '');
  const [ledger, setLedger] = useState(() => rowsOf(workflow.ledger));
  const [uses, setUses] = useState(() => rowsOf(workflow.uses));
  const save = async () => {
    const entries = ledger.map((entry) => ({
      ...entry,
      min: boundIn(entry.min),
      max: boundIn(entry.max),
    }));
    const body = {
      format: 2,
      roles,
      players: Object.fromEntries(
        Object.entries(players).filter(([role, named]) => roles.includes(role) && named.length),
      ),
      key: key.trim(),
      ledger: byName(entries),
      uses: byName(uses),
    };
    await api.put('/workflows/{id}', { path: { id: workflow.id }, body });
  };
  return (
    <Form verb="Save" submit={save} close={close}>
      <TagsInput
        label="Roles"
        description="The parts that organizations play, such as buyer. Press Enter after each."
        value={roles}
        onChange={setRoles}
      />
      {roles.map((role) => (
        <MultiSelect
          key={role}
          label={`Who may play ${role}`}
          description="If no one is named: only you if it takes a first step, or else any member."
          data={members.map(({ address, name }) => ({ value: address, label: name }))}
          value={players[role] ?? []}
          onChange={(named) => setPlayers({ ...players, [role]: named })}
        />
      ))}
      <TextInput
        label="The field that names an instance"
        placeholder="order_number"
        value={key}
        onChange={({ target }) => setKey(target.value)}
      />
      <NamedRows title="Ledger" rows={ledger} change={setLedger} blank={{ type: 'integer' }}>
        {(entry, edit) => <LedgerFields entry={entry} edit={edit} />}
      </NamedRows>
      <NamedRows title="Uses" rows={uses} change={setUses} blank={{}}>
        {(use, edit) =>
          ['workflow', 'step'].map((part) => (
            <TextInput
              key={part}
              aria-label={part}
              placeholder={part}
              required
              value={asText(use[part])}
              onChange={({ target }) => edit({ [part]: target.value })}
            />
          ))
        }
      </NamedRows>
    </Form>
  );
}

function LedgerFields({ entry, edit }: { entry: Named; edit: (patch: JsonObject) => void }) {
  const type = asText(entry.type);
  const input = (label: string, key: string, patch: (text: string) => JsonObject) => (
    <TextInput
      aria-label={label}
      placeholder={label.toLowerCase()}
      type={key === 'min' || key === 'max' ? 'text' : 'number'}
      w={100}
      value={asText(entry[key])}
      onChange={({ target }) => edit(patch(target.value))}
    />
  );
  const whole = (text: string) => (text ? Number(text) : null);
  return (
    <>
      <NativeSelect
        aria-label="Type"
        data={LEDGER_TYPES}
        value={type}
        onChange={({ target }) => edit({ type: target.value, scale: null, min: null, max: null })}
      />
      {input('Most keys', 'max_items', (text) => ({
        max_items: whole(text),
        per: text ? 'string' : null,
      }))}
      {type === 'decimal' && input('Places', 'scale', (text) => ({ scale: whole(text) }))}
      {['integer', 'decimal'].includes(type) && (
        <>
          {input('Min', 'min', (min) => ({ min }))}
          {input('Max', 'max', (max) => ({ max }))}
        </>
      )}
    </>
  );
}

interface RowsProps {
  title: string;
  rows: Named[];
  blank: JsonObject;
  change: (rows: Named[]) => void;
  children: (row: Named, edit: (patch: JsonObject) => void) => ReactNode;
}

function NamedRows({ title, rows, blank, change, children }: RowsProps) {
  return (
    <Stack gap="xs">
      <Text fw={560}>{title}</Text>
      {rows.map((row, i) => {
        const edit = (patch: JsonObject) => change(rows.with(i, { ...row, ...patch }));
        return (
          <Group key={i} gap="xs" role="group" aria-label={`${title} ${i + 1}`}>
            <TextInput
              aria-label="Name"
              placeholder="name"
              className="mono"
              flex="1 1 120px"
              required
              value={row.name}
              onChange={({ target }) => edit({ name: target.value })}
            />
            {children(row, edit)}
            <ActionIcon aria-label="Remove" onClick={() => change(rows.toSpliced(i, 1))}>
              <X size={15} />
            </ActionIcon>
          </Group>
        );
      })}
      <Button
        {...SMALL}
        mr="auto"
        leftSection={<Plus size={14} />}
        onClick={() => change([...rows, { ...blank, name: '' }])}
      >
        Add to {title.toLowerCase()}
      </Button>
    </Stack>
  );
}
