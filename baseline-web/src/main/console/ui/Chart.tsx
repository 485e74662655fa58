import { useElementSize } from '@mantine/hooks';
import type { ReactNode } from 'react';

const MARGIN = { top: 10, right: 14, bottom: 22, left: 46 };
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });

export interface Scales {
  x: (time: number) => number;
  y: (value: number) => number;
}

interface Props {
  label: string;
  height: number;
  /** The first and the last time, in milliseconds. */
  span: [number, number];
  /** What the vertical axis must reach. They place marks only, so doubles will do. */
  values: number[];
  children: (scales: Scales) => ReactNode;
}

/** Round values, 1, 2 or 5 times a power of ten apart, that enclose the range. */
function ticks(low: number, high: number): number[] {
  const rough = (high - low || Math.abs(high) || 1) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const length = Math.max(2, Math.ceil(high / step) - first + 1);
  return Array.from({ length }, (_, i) => (first + i) * step);
}

function precisionFor(span: number): Intl.DateTimeFormatOptions {
  const hours = span / 3_600_000;
  if (hours >= 48) {
    return { month: 'short', day: 'numeric', year: hours > 24 * 300 ? 'numeric' : undefined };
  }
  return hours >= 12
    ? { weekday: 'short', hour: '2-digit', minute: '2-digit' }
    : { timeStyle: hours < 0.1 ? 'medium' : 'short' };
}

/** The axes of a chart over time; its children draw the marks. */
export function Chart({ label, height, span: [from, to], values, children }: Props) {
  const { ref, width } = useElementSize<HTMLDivElement>();
  const levels = ticks(Math.min(...values), Math.max(...values));
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const across = Math.max(0, width - MARGIN.left - MARGIN.right);
  const up = height - MARGIN.top - MARGIN.bottom;
  const x = (time: number) => MARGIN.left + (across * (time - from)) / (to - from || 1);
  const y = (value: number) => MARGIN.top + (up * (high - value)) / (high - low);
  const clock = new Intl.DateTimeFormat(undefined, precisionFor(to - from));
  return (
    <div ref={ref}>
      <svg role="img" aria-label={label} width="100%" height={height} display="block">
        <g fontSize={11} fill="var(--mantine-color-dimmed)">
          {levels.map((level) => (
            <g key={level} transform={`translate(${MARGIN.left} ${y(level)})`}>
              <line x2={across} stroke="var(--line)" />
              <text x={-8} dy={4} textAnchor="end">
                {COMPACT.format(level)}
              </text>
            </g>
          ))}
          {(['start', 'middle', 'end'] as const).map((anchor, i) => (
            <text
              key={anchor}
              x={MARGIN.left + (across * i) / 2}
              y={height - 4}
              textAnchor={anchor}
            >
              {clock.format(from + ((to - from) * i) / 2)}
            </text>
          ))}
        </g>
        {width > 0 && children({ x, y })}
      </svg>
    </div>
  );
}
