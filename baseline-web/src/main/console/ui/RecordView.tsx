import { Table } from '@mantine/core';
import { asList, asObject, asText, isNumber, isObject } from '../api/json';
import { Scroller } from './Page';
import classes from './RecordView.module.css';
import { Quiet } from './values';

interface Props {
  value: unknown;
  /** The same value in an earlier record. What differs from it is marked. */
  before?: unknown;
}

/** A user's own JSON. Every part of it is shown as text, and numbers with all their digits. */
export function RecordView({ value, before }: Props) {
  if (isObject(value) && Object.keys(value).length > 0) {
    return (
      <dl className="facts">
        {Object.entries(value).flatMap(([name, part]) => [
          <dt key={`name ${name}`} className={isTable(part) ? classes.wide : undefined}>
            {name}
          </dt>,
          <dd key={`value ${name}`} className={isTable(part) ? classes.wide : undefined}>
            <RecordView value={part} before={asObject(before)[name]} />
          </dd>,
        ])}
      </dl>
    );
  }
  if (isTable(value)) {
    return <Lines lines={value} before={asList(before)} />;
  }
  const text = asText(value) || <Quiet>–</Quiet>;
  return before === undefined || same(before, value) ? (
    text
  ) : (
    <>
      <ins className={classes.now}>{text}</ins> <del className={classes.was}>{asText(before)}</del>
    </>
  );
}

function Lines({ lines, before }: { lines: Record<string, unknown>[]; before: unknown[] }) {
  const names = [...new Set(lines.flatMap(Object.keys))];
  const side = (name: string) => (isNumber(lines[0]?.[name]) ? 'right' : undefined);
  return (
    <Scroller label="Lines">
      <Table className={`rows ${classes.lines}`} withTableBorder verticalSpacing={4} fz={13}>
        <Table.Thead>
          <Table.Tr>
            {names.map((name) => (
              <Table.Th key={name} ta={side(name)}>
                {name}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {lines.map((line, i) => (
            <Table.Tr key={i}>
              {names.map((name) => (
                <Table.Td key={name} ta={side(name)}>
                  <RecordView value={line[name]} before={asObject(before[i])[name]} />
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </Scroller>
  );
}

function isTable(value: unknown): value is Record<string, unknown>[] {
  return Array.isArray(value) && value.length > 0 && value.every(isObject);
}

/** 12.5 and 12.50 are the same number. */
function same(one: unknown, other: unknown) {
  const plain = (value: unknown) =>
    isNumber(value) ? asText(value).replace(/(?:\.0+|(\.\d*[1-9])0+)$/, '$1') : asText(value);
  return plain(one) === plain(other);
}
