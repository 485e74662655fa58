import { Button, NativeSelect } from '@mantine/core';
import { Boxes } from 'lucide-react';
import { download, send } from '../api/client';
import { useAction, useGet } from '../api/queries';
import { useChoices, usePaging } from '../ui/address';
import { SearchBox } from '../ui/forms';
import { Columns, Panel } from '../ui/Page';
import { Pager } from '../ui/Rows';
import { Empty, Loaded } from '../ui/states';
import { count, To } from '../ui/values';
import { useStyles, useTypes, type EntityType } from './entity';
import { EntityDetails } from './EntityDetails';
import { EntityMap } from './EntityMap';
import { EntityTable } from './EntityTable';
import { Legend } from './Legend';
import { TimeSlider, useSpan, type Span } from './TimeSlider';

const MOST_ON_MAP = 1000;
const NONE: never[] = [];

export function Explorer() {
  const [chosen] = useChoices();
  return (
    <Loaded query={useTypes()}>
      {({ Items: types }) => {
        const type = chosen.type ? types.find(({ ID }) => ID === chosen.type) : types[0];
        return type ? (
          <OfType key={type.ID} type={type} types={types} />
        ) : chosen.type ? (
          <Panel>
            <Empty icon={Boxes} title={`There is no type ${chosen.type}`}>
              See <To page="/entities/types">the types</To> that there are.
            </Empty>
          </Panel>
        ) : (
          <Panel>
            <Empty icon={Boxes} title="No entities yet">
              <To page="/mapping/import">Import a file</To>, or{' '}
              <To page="/entities/types">bind a type</To> to a step to collect its agreed records.
            </Empty>
          </Panel>
        );
      }}
    </Loaded>
  );
}

function OfType(props: { type: EntityType; types: EntityType[] }) {
  return (
    <Loaded query={useSpan(props.type.ID)}>{(span) => <Entities {...props} span={span} />}</Loaded>
  );
}

/** Words without an operator look for an id. */
const filterFor = (text?: string) =>
  !text ? [] : [/[=<>~]/.test(text) ? text : `Bruce/ID~${text}`];

function Entities({
  type,
  types,
  span,
}: {
  type: EntityType;
  types: EntityType[];
  span: Span | null;
}) {
  const [chosen, choose] = useChoices();
  const paging = usePaging();
  const styles = useStyles().data?.Items ?? [];
  const styleId = Number(chosen.style) || (type['DisplaySetting.ID'] ?? 0);
  const style = useGet('/styles/{id}', { path: { id: styleId } }, { enabled: styleId > 0 });
  const at = span ? Date.parse(chosen.at ?? '') || span[1] : undefined;
  const query = {
    Type: type.ID,
    Style: styleId,
    Filter: filterFor(chosen.filter),
    Sort: chosen.sort ? [chosen.sort] : [],
    HistoricPoint: at === undefined ? undefined : new Date(at).toISOString(),
  };
  const onMap = useGet('/entities', { query: { ...query, PageSize: MOST_ON_MAP } }, { keep: true });
  const listed = useGet(
    '/entities',
    { query: { ...query, PageIndex: paging.page - 1, PageSize: paging.rpp } },
    { keep: true },
  );
  const save = useAction((Format: 'csv' | 'geojson') =>
    download(
      send('get', '/entities', { query: { ...query, Style: undefined, Format } }),
      `${type.ID}.${Format}`,
    ),
  );
  const select = (entity: string | null) => choose({ entity });
  const total = onMap.data?.TotalCount ?? 0;
  return (
    <>
      <Columns shares={chosen.entity ? [2, 1] : [1]}>
        <Panel
          flush
          actions={
            <>
              <NativeSelect
                aria-label="Type"
                value={type.ID}
                data={types.map(({ ID, Name }) => ({ value: ID, label: Name }))}
                onChange={({ target }) =>
                  choose({
                    ...Object.fromEntries(Object.keys(chosen).map((name) => [name, null])),
                    type: target.value,
                  })
                }
              />
              <NativeSelect
                aria-label="Style"
                value={styleId}
                data={[
                  ...(type['DisplaySetting.ID'] ? [] : [{ value: '0', label: 'Plain style' }]),
                  ...styles.map(({ ID, Name }) => ({ value: String(ID), label: Name })),
                ]}
                onChange={({ target }) => choose({ style: target.value })}
              />
              <SearchBox
                label="An id, or total>=10"
                value={chosen.filter}
                search={(filter) => choose({ filter, page: null })}
              />
            </>
          }
        >
          <EntityMap
            entities={onMap.data?.Items ?? NONE}
            selected={chosen.entity}
            select={select}
            legend={
              <>
                <Legend settings={style.data?.Settings} />
                {total > MOST_ON_MAP && `The first ${count(MOST_ON_MAP)} of ${count(total)}`}
              </>
            }
          />
          {span && (
            <TimeSlider
              span={span}
              at={at ?? span[1]}
              move={(to) => choose({ at: to === null ? null : new Date(to).toISOString() })}
            />
          )}
        </Panel>
        {chosen.entity && (
          <EntityDetails
            key={chosen.entity}
            id={chosen.entity}
            at={at}
            close={() => select(null)}
          />
        )}
      </Columns>
      <Panel
        title={type.Name}
        flush
        actions={(['csv', 'geojson'] as const).map((format) => (
          <Button key={format} variant="default" size="xs" onClick={() => save.mutate(format)}>
            Export {format === 'csv' ? 'CSV' : 'GeoJSON'}
          </Button>
        ))}
      >
        <Loaded query={listed}>
          {({ Items, TotalCount }) => (
            <>
              <EntityTable
                entities={Items}
                select={(id) => {
                  select(id);
                  scrollTo({ top: 0 });
                }}
                order={chosen.sort}
                sort={(sort) => choose({ sort, page: null })}
                empty={
                  <Empty
                    icon={Boxes}
                    title={chosen.filter ? 'No entity matches' : 'This type has no entities yet'}
                  />
                }
              />
              <Pager paging={paging} total={TotalCount} />
            </>
          )}
        </Loaded>
      </Panel>
    </>
  );
}
