import { CloseButton, Group, NativeSelect, Stack, Text, Textarea, Title } from '@mantine/core';
import { useState } from 'react';
import { api, type Schemas } from '../api/client';
import { asObject, asText, isNumber, isObject, type JsonObject } from '../api/json';
import { useGet } from '../api/queries';
import { useMe } from '../api/session';
import { jsonOrText } from '../instances/record';
import { Chart } from '../ui/Chart';
import { FormDialog, SMALL, type Filled } from '../ui/forms';
import { Panel } from '../ui/Page';
import { RecordView } from '../ui/RecordView';
import { Loaded } from '../ui/states';
import { Status } from '../ui/Status';
import { moment, To } from '../ui/values';
import { attributesOf, baselineOf, leavesOf } from './entity';

interface Props {
  id: string;
  at?: number;
  close: () => void;
}

export function EntityDetails({ id, at, close }: Props) {
  const HistoricPoint = at === undefined ? undefined : new Date(at).toISOString();
  const entity = useGet(
    '/entities/{id}',
    { path: { id }, query: { HistoricPoint } },
    { keep: true },
  );
  const history = useGet('/history', { query: { entityIds: [id] } });
  return (
    <Panel
      title={id}
      actions={
        <>
          {useMe().may('operator') && <Change id={id} />}
          <CloseButton aria-label="Close the entity" onClick={close} />
        </>
      }
    >
      <Stack>
        <Loaded query={entity}>{(found) => <Attributes entity={found} />}</Loaded>
        <Loaded query={history}>
          {({ recordsByIds }) => <History records={recordsByIds[id] ?? []} at={at} />}
        </Loaded>
      </Stack>
    </Panel>
  );
}

function Attributes({ entity }: { entity: JsonObject }) {
  const { Status: status, InstanceID } = baselineOf(entity);
  const attributes = attributesOf(entity);
  return (
    <>
      {Object.keys(attributes).length > 0 ? (
        <RecordView value={attributes} />
      ) : (
        <Text c="dimmed">It had no attributes at this time.</Text>
      )}
      {status !== undefined && (
        <Text>
          <Status of={asText(status)} />{' '}
          <To page={`/instances/${asText(InstanceID)}`}>Proof and signatures</To>
        </Text>
      )}
    </>
  );
}

function Change({ id }: { id: string }) {
  const save = (form: Filled) => {
    const body = jsonOrText(form.text('patch'));
    if (!isObject(body)) {
      throw new Error('The change must be a JSON object.');
    }
    return api.post('/entities/{id}', { path: { id }, body });
  };
  return (
    <FormDialog opener="Change" title={`Change ${id}`} look={SMALL} verb="Save" submit={save}>
      <Textarea
        name="patch"
        label="The attributes that change, as JSON"
        description="What is left out stays, and null removes. A change to a baselined entity is proposed, and shows once it is agreed."
        placeholder='{"state": "delivered"}'
        rows={6}
        required
        data-autofocus
      />
    </FormDialog>
  );
}

function History({ records, at }: { records: Schemas['HistoricRecordView'][]; at?: number }) {
  const [chosen, choose] = useState<string>();
  const points = records.flatMap(({ dateTime, data }) =>
    [...leavesOf(asObject(data))]
      .filter(([, value]) => isNumber(value))
      .map(([path, value]) => ({ path, time: Date.parse(dateTime), value })),
  );
  const paths = [...new Set(points.map(({ path }) => path))];
  const path = chosen ?? paths.find((each) => !/^(lat|long)itude$/.test(each)) ?? paths[0];
  const series = points.filter((point) => point.path === path);
  if (series.length === 0) {
    return <Text c="dimmed">It has no numbers with a history to draw.</Text>;
  }
  const [from, to] = [series[0]?.time ?? 0, series.at(-1)?.time ?? 0];
  const now = Math.min(Math.max(at ?? to, from), to);
  return (
    <div>
      <Group justify="space-between" mb={4}>
        <Title order={3}>Over time</Title>
        <NativeSelect
          size="xs"
          aria-label="Attribute"
          data={paths}
          value={path}
          onChange={({ target }) => choose(target.value)}
        />
      </Group>
      <Chart
        label={`${path ?? ''} over time`}
        height={150}
        span={[from, to]}
        values={series.map(({ value }) => Number(value))}
      >
        {({ x, y }) => (
          <>
            <line x1={x(now)} x2={x(now)} y1={6} y2={128} stroke="#141b31" strokeDasharray="3 3" />
            <polyline
              points={series.map(({ time, value }) => `${x(time)},${y(Number(value))}`).join(' ')}
              fill="none"
              stroke="#4c6ef5"
              strokeWidth={2}
            />
            {series.map(({ time, value }, i) => (
              <circle key={i} cx={x(time)} cy={y(Number(value))} r={3} fill="#4c6ef5">
                <title>{`${moment(time)}: ${asText(value)}`}</title>
              </circle>
            ))}
          </>
        )}
      </Chart>
    </div>
  );
}
