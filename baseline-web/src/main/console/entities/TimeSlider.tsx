import { ActionIcon, Group, Slider, Text } from '@mantine/core';
import { useInterval, useThrottledCallback } from '@mantine/hooks';
import { Pause, Play } from 'lucide-react';
import { useState } from 'react';
import { api } from '../api/client';
import { useRead } from '../api/queries';

const NOTCHES = 100;
const EXACT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export type Span = [first: number, last: number];

/** From a type's first historic record to its last, or null if it has none. */
export function useSpan(entityTypeId: string) {
  return useRead<Span | null>(['span', entityTypeId], async (signal) => {
    const { stats } = await api.post('/history/stats', { body: { entityTypeId } }, signal);
    // Records are dated to the microsecond, and one millisecond more takes in the whole record.
    const times = stats
      .flatMap((key) => [key.dateTimeMin, key.dateTimeMax])
      .map((at) => Date.parse(at) + 1);
    return times.length > 0 ? [Math.min(...times), Math.max(...times)] : null;
  });
}

interface Props {
  span: Span;
  at: number;
  /** Null stands for the latest, also as more records come. */
  move: (at: number | null) => void;
}

export function TimeSlider({ span: [first, last], at, move }: Props) {
  const [notch, setNotch] = useState(
    last > first ? Math.round((NOTCHES * (at - first)) / (last - first)) : NOTCHES,
  );
  const report = useThrottledCallback(move, 150);
  const slide = (to: number) => {
    setNotch(to);
    report(to < NOTCHES ? Math.round(first + ((last - first) * to) / NOTCHES) : null);
  };
  const player = useInterval(
    () => (notch < NOTCHES ? slide(Math.min(NOTCHES, notch + 2)) : player.stop()),
    250,
  );
  const play = () => {
    slide(notch % NOTCHES);
    player.toggle();
  };
  return (
    <Group px="md" py="sm" gap="sm">
      <ActionIcon
        variant="default"
        aria-label={player.active ? 'Pause' : 'Play the history'}
        onClick={play}
      >
        {player.active ? <Pause size={14} /> : <Play size={14} />}
      </ActionIcon>
      <Slider
        flex="1 1 160px"
        size="sm"
        max={NOTCHES}
        value={notch}
        onChange={slide}
        label={null}
        thumbLabel="Point in time"
        thumbValueText={EXACT.format(at)}
      />
      <Text size="xs" fw={540} miw={160} ta="right" style={{ fontVariantNumeric: 'tabular-nums' }}>
        {EXACT.format(at)}
      </Text>
    </Group>
  );
}
