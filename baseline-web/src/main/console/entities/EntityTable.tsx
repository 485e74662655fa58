import { Anchor, Group, Text, UnstyledButton } from '@mantine/core';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { asText, isNumber, type JsonObject } from '../api/json';
import { Rows, type Column } from '../ui/Rows';
import { Status } from '../ui/Status';
import { baselineOf, colourOf, idOf, leavesOf, pathsIn } from './entity';
import { Dot } from './Legend';

const MOST_COLUMNS = 12;

interface Props {
  entities: JsonObject[];
  empty: ReactNode;
  select?: (id: string) => void;
  /** A path, after a minus sign for the greatest first. */
  order?: string;
  sort?: (order: string) => void;
}

export function EntityTable({ entities, empty, select, order, sort }: Props) {
  const rows = entities.map((entity) => ({ entity, id: idOf(entity), values: leavesOf(entity) }));
  type Row = (typeof rows)[number];
  const attribute = (path: string): Column<Row> => ({
    title: path,
    right: rows.some(({ values }) => isNumber(values.get(path))),
    head: sort && (
      <UnstyledButton
        fz="inherit"
        aria-label={`Sort by ${path}`}
        onClick={() => sort(order === path ? `-${path}` : path)}
      >
        {path} {order === path && <ArrowUp size={11} />}
        {order === `-${path}` && <ArrowDown size={11} />}
      </UnstyledButton>
    ),
    cell: ({ values }) => (
      <Text
        truncate
        maw={260}
        component="span"
        display="inline-block"
        style={{ verticalAlign: 'bottom' }}
      >
        {asText(values.get(path))}
      </Text>
    ),
  });
  const identity: Column<Row> = {
    title: 'ID',
    cell: ({ entity, id }) => (
      <Group gap={8} wrap="nowrap">
        <Dot colour={colourOf(entity)} />
        {select ? (
          <Anchor component="button" fw={560} truncate maw={200} onClick={() => select(id)}>
            {id}
          </Anchor>
        ) : (
          <Text truncate maw={200}>
            {id}
          </Text>
        )}
      </Group>
    ),
  };
  const status = (entity: JsonObject) => asText(baselineOf(entity).Status);
  const baselined: Column<Row> = {
    title: 'Baseline',
    cell: ({ entity }) => status(entity) && <Status of={status(entity)} />,
  };
  const attributes = pathsIn(entities).slice(0, MOST_COLUMNS).map(attribute);
  return (
    <Rows
      label="Entities"
      rows={rows}
      keyOf={({ id }) => id}
      columns={[identity, ...attributes, ...(entities.some(status) ? [baselined] : [])]}
      empty={empty}
    />
  );
}
