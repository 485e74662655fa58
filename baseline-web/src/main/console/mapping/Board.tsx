import { ActionIcon, Modal, Text, UnstyledButton } from '@mantine/core';
import { KeyRound, Pencil, X } from 'lucide-react';
import { useState, type CSSProperties, type ReactNode } from 'react';
import { asText, type JsonObject } from '../api/json';
import { Scroller } from '../ui/Page';
import classes from './Board.module.css';
import { FunctionForm } from './FunctionForm';
import * as wiring from './wiring';
import type { Attribute, End, Mapping, MappingFunction } from './wiring';

const ROW = 32;
/** Where each column begins and ends, in hundredths of the width. */
const COLUMNS = { source: [0, 28], functions: [40, 60], target: [72, 100] } as const;

interface Props {
  sources: Attribute[];
  targets: Attribute[];
  sample: JsonObject;
  mapping: Mapping;
  change: (mapping: Mapping) => void;
}

/** Where every function and port lies. Rows have one height, so nothing needs measuring. */
function layOut({ sources, targets, mapping }: Props) {
  const ports = new Map<string, { x: number; y: number }>();
  const place = (ends: End[], x: number, top: number) =>
    ends.forEach((end, i) => ports.set(wiring.nameOf(end), { x, y: top + ROW * (i + 1.5) }));
  place(
    sources.map(({ path }) => wiring.source(path)),
    COLUMNS.source[1],
    0,
  );
  place(
    targets.map(({ path }) => wiring.target(path)),
    COLUMNS.target[0],
    0,
  );
  let bottom = 0;
  const functions = mapping.Functions.map((of) => {
    const { inputs, outputs } = wiring.portsOf(of);
    const fed = wiring.feeding(mapping, wiring.port(of, inputs[0] ?? ''));
    // Level with what feeds it, if there is room.
    const top = Math.max(bottom, (ports.get(wiring.nameOf(fed?.Left))?.y ?? 0) - ROW * 1.5);
    const rows = Math.max(inputs.length, outputs.length);
    place(
      inputs.map((key) => wiring.port(of, key)),
      COLUMNS.functions[0],
      top,
    );
    place(
      outputs.map((key) => wiring.port(of, key)),
      COLUMNS.functions[1],
      top,
    );
    bottom = top + ROW * (rows + 1.5);
    return { of, top, rows, inputs, outputs };
  });
  return {
    ports,
    functions,
    height: Math.max(bottom, ROW * (1 + Math.max(sources.length, targets.length))),
  };
}

/** Source, functions and target, with wires. Choosing an output and then an input connects them. */
export function Board(props: Props) {
  const { sources, targets, sample, mapping, change } = props;
  const [held, hold] = useState<End>();
  const [editing, edit] = useState<MappingFunction>();
  const { ports, functions, height } = layOut(props);
  const isHeld = (end?: End | null) => !!held && wiring.nameOf(held) === wiring.nameOf(end);
  const replace = (old: MappingFunction, ...next: MappingFunction[]) =>
    change(
      wiring.withFunctions(
        mapping,
        mapping.Functions.flatMap((each) => (each === old ? next : each)),
      ),
    );

  const output = (end: End, label: string, children: ReactNode) => (
    <UnstyledButton
      className={classes.port}
      data-side="out"
      data-wired={mapping.Connections.some(
        ({ Left }) => wiring.nameOf(Left) === wiring.nameOf(end),
      )}
      aria-label={`From ${label}`}
      aria-pressed={isHeld(end)}
      onClick={() => hold(isHeld(end) ? undefined : end)}
    >
      {children}
    </UnstyledButton>
  );
  const input = (end: End, label: string, children: ReactNode) => {
    const fed = wiring.feeding(mapping, end);
    return (
      <>
        <UnstyledButton
          className={classes.port}
          data-side="in"
          data-wired={!!fed}
          aria-label={`To ${label}${fed ? `, now from ${fed.Left?.Path ?? ''}` : ''}`}
          onClick={() => {
            if (held) {
              change(wiring.connect(mapping, held, end));
            }
            hold(undefined);
          }}
        >
          {children}
        </UnstyledButton>
        {fed && end.Panel === 'right' && (
          <>
            <ActionIcon
              size={24}
              variant={fed.IsForeignKey ? 'filled' : 'subtle'}
              color={fed.IsForeignKey ? 'indigo' : 'gray'}
              title="A key: it tells which record a row is"
              aria-label={`${label} is a key`}
              aria-pressed={!!fed.IsForeignKey}
              onClick={() => change(wiring.toggleKey(mapping, end))}
            >
              <KeyRound size={13} />
            </ActionIcon>
            <ActionIcon
              size={24}
              mr={4}
              aria-label={`Disconnect ${label}`}
              onClick={() => change(wiring.disconnect(mapping, end))}
            >
              <X size={13} />
            </ActionIcon>
          </>
        )}
      </>
    );
  };

  return (
    <Scroller label="Connections" className="canvas">
      <div className={classes.board} style={{ height, '--row': `${ROW}px` } as CSSProperties}>
        <svg
          className={classes.wires}
          viewBox={`0 0 100 ${height}`}
          preserveAspectRatio="none"
          aria-hidden
        >
          {mapping.Connections.map(({ Left, Right }, i) => {
            const [a, b] = [ports.get(wiring.nameOf(Left)), ports.get(wiring.nameOf(Right))];
            const bend = a && b ? Math.max(6, (b.x - a.x) / 2) : 0;
            return (
              a &&
              b && (
                <path
                  key={i}
                  data-lit={isHeld(Left)}
                  d={`M${a.x} ${a.y}C${a.x + bend} ${a.y} ${b.x - bend} ${b.y} ${b.x} ${b.y}`}
                />
              )
            );
          })}
        </svg>
        <Node column="source" title="Your file">
          {sources.map(({ path }) => (
            <div key={path}>
              {output(wiring.source(path), path, <Named name={path} note={asText(sample[path])} />)}
            </div>
          ))}
        </Node>
        {functions.map(({ of, top, rows, inputs, outputs }) => (
          <Node
            key={of.ID}
            column="functions"
            top={top}
            title={
              <>
                <Text inherit truncate flex={1}>
                  {of.Function}
                </Text>
                <ActionIcon size={24} aria-label={`Edit ${of.ID ?? ''}`} onClick={() => edit(of)}>
                  <Pencil size={13} />
                </ActionIcon>
                <ActionIcon
                  size={24}
                  aria-label={`Remove ${of.ID ?? ''}`}
                  onClick={() => replace(of)}
                >
                  <X size={13} />
                </ActionIcon>
              </>
            }
          >
            {Array.from({ length: rows }, (_, i) => [inputs[i], outputs[i]]).map(
              ([into, out], i) => (
                <div key={i}>
                  {into && input(wiring.port(of, into), `${into} of ${of.ID ?? ''}`, into)}
                  {out &&
                    output(
                      wiring.port(of, out),
                      `${out} of ${of.ID ?? ''}`,
                      <Text inherit ml="auto">
                        {out}
                      </Text>,
                    )}
                </div>
              ),
            )}
          </Node>
        ))}
        <Node column="target" title="Target">
          {targets.map(({ path, type }) => (
            <div key={path}>
              {input(wiring.target(path), path, <Named name={path} note={type.toLowerCase()} />)}
            </div>
          ))}
        </Node>
      </div>
      {editing && (
        <Modal opened onClose={() => edit(undefined)} title={<b>{editing.Function}</b>}>
          <FunctionForm
            of={editing}
            taken={mapping.Functions}
            close={() => edit(undefined)}
            save={(made) => {
              replace(editing, made);
              edit(undefined);
            }}
          />
        </Modal>
      )}
    </Scroller>
  );
}

function Node(props: {
  column: keyof typeof COLUMNS;
  top?: number;
  title: ReactNode;
  children: ReactNode;
}) {
  const [left, right] = COLUMNS[props.column];
  return (
    <div
      className={classes.node}
      style={{ top: props.top, left: `${left}%`, width: `${right - left}%` }}
    >
      <div>{props.title}</div>
      {props.children}
    </div>
  );
}

function Named({ name, note }: { name: string; note: string }) {
  return (
    <>
      <Text span inherit truncate title={name}>
        {name}
      </Text>
      <Text span size="xs" c="dimmed" truncate flex={1} ta="right">
        {note}
      </Text>
    </>
  );
}
