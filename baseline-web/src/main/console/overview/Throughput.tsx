import { Group, NativeSelect } from '@mantine/core';
import { useGet } from '../api/queries';
import { useChoices } from '../ui/address';
import { Chart } from '../ui/Chart';
import { Panel } from '../ui/Page';
import { Loaded } from '../ui/states';
import { Status } from '../ui/Status';
import { count, moment } from '../ui/values';

const HOUR = { value: 'hour', label: 'Last hour', minutes: 2, count: 30 };
const PERIODS = [
  HOUR,
  { value: 'day', label: 'Last 24 hours', minutes: 60, count: 24 },
  { value: 'month', label: 'Last 30 days', minutes: 1440, count: 30 },
];

export function Throughput() {
  const [chosen, choose] = useChoices();
  const period = PERIODS.find(({ value }) => value === chosen.period) ?? HOUR;
  const query = { minutes: period.minutes, count: period.count };
  const throughput = useGet('/activity/throughput', { query }, { poll: () => 60_000 });
  return (
    <Panel
      title="Throughput"
      actions={
        <NativeSelect
          size="xs"
          aria-label="Period"
          data={PERIODS.map(({ value, label }) => ({ value, label }))}
          value={period.value}
          onChange={(event) => choose({ period: event.target.value })}
        />
      }
    >
      <Loaded query={throughput}>
        {(intervals) => {
          const length = period.minutes * 60_000;
          const from = Date.parse(intervals[0]?.start ?? '');
          const total = (kind: 'agreed' | 'refused') =>
            count(intervals.reduce((sum, each) => sum + each[kind], 0));
          return (
            <>
              <Chart
                label={`Executions: ${period.label.toLowerCase()}`}
                height={140}
                span={[from, from + length * intervals.length]}
                values={[0, 4, ...intervals.map(({ agreed, refused }) => agreed + refused)]}
              >
                {({ x, y }) =>
                  intervals.map(({ start, agreed, refused }) => {
                    const bar = { x: x(Date.parse(start)), width: (x(length) - x(0)) * 0.75 };
                    return (
                      <g key={start}>
                        <title>{`${moment(start)}: ${agreed} agreed, ${refused} refused`}</title>
                        <rect {...bar} y={y(agreed)} height={y(0) - y(agreed)} fill="#4c6ef5" />
                        <rect
                          {...bar}
                          y={y(agreed + refused)}
                          height={y(0) - y(refused)}
                          fill="#e5484d"
                        />
                      </g>
                    );
                  })
                }
              </Chart>
              <Group gap="xs" mt="xs" justify="center">
                <Status of={`${total('agreed')} agreed`} tone="busy" />
                <Status of={`${total('refused')} refused`} tone="bad" />
              </Group>
            </>
          );
        }}
      </Loaded>
    </Panel>
  );
}
