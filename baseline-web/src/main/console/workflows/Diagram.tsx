import { Group, Text, UnstyledButton } from '@mantine/core';
import { Link2, Repeat, UserCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Scroller } from '../ui/Page';
import type { Tone } from '../ui/Status';
import classes from './Diagram.module.css';
import { settingsOf, type Step } from './steps';

const BOX = { width: 190, height: 84 };
const GAP = 52;
const EDGE = 28;
const LANE = 18;

export interface Box {
  step: Step;
  tone: Tone;
  note: ReactNode;
  /** The places of the earlier steps whose records its rules read. */
  reads?: number[];
}

interface Props {
  boxes: Box[];
  selected?: string;
  select: (step: Step) => void;
}

/** The steps from left to right, between a start and an end, under arcs for what their rules read. */
export function Diagram({ boxes, selected, select }: Props) {
  const arcs = boxes.flatMap(({ reads = [] }, to) => reads.map((from) => ({ from, to })));
  const top = EDGE + LANE * Math.max(0, ...arcs.map(({ from, to }) => to - from));
  const left = (place: number) => EDGE + GAP + place * (BOX.width + GAP);
  const middle = top + BOX.height / 2;
  const end = left(boxes.length);
  const size = { width: end + 20 + EDGE, height: top + BOX.height + EDGE };
  return (
    <Scroller label="Steps" className="canvas">
      <div className={classes.diagram} style={size}>
        <svg className={classes.lines} {...size} aria-hidden>
          <marker
            id="tip"
            viewBox="0 0 8 8"
            refX={7}
            refY={4}
            markerWidth={5}
            markerHeight={5}
            orient="auto"
          >
            <path d="M0 0 8 4 0 8z" fill="#7b859b" stroke="none" />
          </marker>
          <circle cx={EDGE} cy={middle} r={9} fill="white" />
          <circle cx={end + 10} cy={middle} r={8} fill="white" strokeWidth={3.5} />
          {[...boxes, null].map(
            (box, place) =>
              follows(box?.step, boxes[place - 1]?.step) && (
                <path
                  key={place}
                  d={`M${left(place) - GAP + (place ? 0 : 9)} ${middle}H${left(place) - 1}`}
                  markerEnd="url(#tip)"
                />
              ),
          )}
          {arcs.map(({ from, to }) => {
            // A longer arc starts and ends further out, so that it passes over the shorter ones.
            const inset = Math.min(24 * (to - from), BOX.width / 2 - 6);
            const [x1, x2] = [left(from) + BOX.width - inset, left(to) + inset];
            const y = top - LANE * (to - from);
            return (
              <g key={`${from} ${to}`}>
                <path
                  d={`M${x1} ${top}V${y + 8}q0-8 8-8H${x2 - 8}q8 0 8 8V${top - 1}`}
                  strokeDasharray="3 3"
                  markerEnd="url(#tip)"
                />
                <text x={(x1 + x2) / 2} y={y + 4}>
                  read by
                </text>
              </g>
            );
          })}
        </svg>
        {boxes.map(({ step, tone, note }, place) => (
          <UnstyledButton
            key={step.id}
            className={classes.step}
            style={{ ...BOX, top, left: left(place) }}
            data-tone={tone}
            aria-pressed={step.id === selected}
            onClick={() => select(step)}
          >
            <Group gap={6} wrap="nowrap" w="100%">
              <Text fw={620} truncate flex={1} title={step.name}>
                {step.name}
              </Text>
              <Marks of={step} />
            </Group>
            <Text size="xs" c="dimmed" truncate w="100%">
              {step.by?.length
                ? `by ${step.by.join(' or ')}`
                : step.participants.map(({ name }) => name).join(', ')}
            </Text>
            <Text size="xs" component="div">
              {note}
            </Text>
          </UnstyledButton>
        ))}
      </div>
    </Scroller>
  );
}

/** In format 2 a step need not follow its neighbour; its panel lists all that it may follow. */
const follows = (step?: Step, above?: Step) =>
  step?.after?.includes(above?.name ?? 'start') ?? true;

function Marks({ of }: { of: Step }) {
  const { manual, repeatable } = settingsOf(of);
  const marks = [
    { shown: manual, Icon: UserCheck, label: 'Approved by hand' },
    { shown: repeatable, Icon: Repeat, label: 'Repeatable' },
    { shown: of.require_finality, Icon: Link2, label: 'Goes on chain' },
  ];
  return marks
    .filter(({ shown }) => shown)
    .map(({ Icon, label }) => (
      <Icon key={label} size={14} role="img" aria-label={label} color="#5b6478">
        <title>{label}</title>
      </Icon>
    ));
}
