import { Table } from '@mantine/core';
import { asList, asObject, asText, isNumber, isObject, type JsonObject } from '../api/json';
import { namesIn, paired, same } from './changes';
import { Scroller } from './Page';
import classes from './RecordView.module.css';
import { Quiet } from './values';

interface Props {
  value: unknown;
  /** The same value in an earlier record. What differs from it is marked. */
  before?: unknown;
  /** Both records have one model, so what only one of them has was added or removed. */
  alike?: boolean;
}

/** A user's own JSON. Every part of it is shown as text, and numbers with all their digits. */
export function RecordView({ value, before, alike }: Props) {
  const gone = alike ? before : undefined;
  const names = namesIn([asObject(value), asObject(gone)]);
  if (names.length > 0) {
    return (
      <dl className="facts">
        {names.flatMap((name) => {
          const [now, was] = [asObject(value)[name], asObject(before)[name]];
          const width = isTable(now) || (alike && isTable(was)) ? classes.wide : undefined;
          return [
            <dt key={`name ${name}`} className={width}>
              {name}
            </dt>,
            <dd key={`value ${name}`} className={width}>
              <RecordView value={now} before={was} alike={alike} />
            </dd>,
          ];
        })}
      </dl>
    );
  }
  if (isTable(value) || isTable(gone)) {
    return <Lines lines={linesIn(value)} before={linesIn(before)} alike={alike} />;
  }
  const [now, was] = [asText(value), asText(before)];
  if (same(before, value) || (before === undefined && !alike)) {
    return now || <Quiet>–</Quiet>;
  }
  return (
    <>
      {now && <ins className={classes.now}>{now}</ins>}{' '}
      {was && <del className={now ? classes.was : classes.gone}>{was}</del>}
    </>
  );
}

function Lines(props: { lines: JsonObject[]; before: JsonObject[]; alike?: boolean }) {
  const { lines, before, alike } = props;
  const shown = alike ? [...lines, ...before] : lines;
  const names = namesIn(shown);
  const side = (name: string) => (isNumber(shown[0]?.[name]) ? 'right' : undefined);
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
          {paired(lines, before)
            .filter(({ now }) => now ?? alike)
            .map(({ now, was }, i) => (
              <Table.Tr key={i}>
                {names.map((name) => (
                  <Table.Td key={name} ta={side(name)}>
                    <RecordView value={now?.[name]} before={was?.[name]} alike={alike} />
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
        </Table.Tbody>
      </Table>
    </Scroller>
  );
}

const linesIn = (value: unknown) => asList(value).map(asObject);

function isTable(value: unknown): value is JsonObject[] {
  return Array.isArray(value) && value.length > 0 && value.every(isObject);
}
