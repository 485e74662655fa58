import { Group, Pagination, Table, Text, VisuallyHidden } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect, type ReactNode } from 'react';
import type { Page } from '../api/queries';
import type { Paging } from './address';
import { Scroller } from './Page';
import { Loaded } from './states';
import { count } from './values';

export interface Column<T> {
  title: string;
  cell: (row: T) => ReactNode;
  /** Shown in place of the title. */
  head?: ReactNode;
  right?: boolean;
  buttons?: boolean;
}

/** The last column, which has buttons and no visible title. */
export const ACTIONS = {
  title: 'Actions',
  head: <VisuallyHidden>Actions</VisuallyHidden>,
  buttons: true,
};

interface RowsProps<T> {
  label: string;
  columns: Column<T>[];
  empty?: ReactNode;
  /** Needed where a row has a state of its own, such as an open dialog. */
  keyOf?: (row: T) => string | number;
}

export function Rows<T>({ label, rows, columns, empty, keyOf }: RowsProps<T> & { rows: T[] }) {
  if (rows.length === 0) {
    return empty;
  }
  return (
    <Scroller label={label}>
      <Table className="rows" horizontalSpacing="md" verticalSpacing={9} borderColor="var(--line)">
        <Table.Thead>
          <Table.Tr>
            {columns.map(({ title, head, right }, i) => (
              <Table.Th key={i} ta={right ? 'right' : undefined}>
                {head ?? title}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row, index) => (
            <Table.Tr key={keyOf?.(row) ?? index}>
              {columns.map(({ cell, right, buttons }, i) => (
                <Table.Td key={i} ta={right ? 'right' : undefined}>
                  {buttons ? (
                    <Group gap={6} justify="flex-end" wrap="nowrap" my={-4}>
                      {cell(row)}
                    </Group>
                  ) : (
                    cell(row)
                  )}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Scroller>
  );
}

export function Pager({ paging: { page, rpp, turn }, total }: { paging: Paging; total: number }) {
  const pages = Math.max(1, Math.ceil(total / rpp));
  useEffect(() => {
    if (page > pages) {
      turn(pages);
    }
  });
  return (
    pages > 1 && (
      <Group justify="space-between" px="md" py="xs" style={{ borderTop: '1px solid var(--line)' }}>
        <Text c="dimmed" size="xs">
          {count((page - 1) * rpp + 1)}–{count(Math.min(total, page * rpp))} of {count(total)}
        </Text>
        <Pagination
          size="sm"
          total={pages}
          value={page}
          onChange={turn}
          getControlProps={(control) => ({ 'aria-label': `${control} page` })}
        />
      </Group>
    )
  );
}

interface PagedProps<T> extends RowsProps<T> {
  query: UseQueryResult<Page<T[]>>;
  paging: Paging;
}

export function PagedRows<T>({ query, paging, ...table }: PagedProps<T>) {
  return (
    <Loaded query={query}>
      {({ items, total }) => (
        <>
          <Rows rows={items} {...table} />
          <Pager paging={paging} total={total} />
        </>
      )}
    </Loaded>
  );
}

export const byId = (row: { id: string }) => row.id;
