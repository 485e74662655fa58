import { Box, Group, Stack } from '@mantine/core';
import { asObject } from '../api/json';
import { itemsOf, Kind, type Item } from './calculator';
import { useTags } from './entity';

const USUAL: Item = { type: Kind.colour, text: '#3388ff', pairs: [] };
const MOST = 8;

/** Only a colour gets into a style, whatever a user typed. */
const safe = (colour: string) => (CSS.supports('color', colour) ? colour : 'transparent');

export function Dot({ colour }: { colour: string }) {
  return (
    <Box
      component="span"
      w={12}
      h={12}
      flex="none"
      bdrs="50%"
      bd="1px solid rgb(0 0 0 / 18%)"
      data-dot
      style={{ backgroundColor: safe(colour) }}
    />
  );
}

/** What the colours of a style mean, from its first colour that is set. */
export function Legend({ settings }: { settings: unknown }) {
  const { pointStyle, polygonStyle, polylineStyle } = asObject(settings);
  const items = [
    asObject(pointStyle).color,
    asObject(polygonStyle).fillColor,
    asObject(polylineStyle).lineColor,
  ]
    .map(itemsOf)
    .find(({ length }) => length > 0) ?? [USUAL];
  return (
    <Stack gap={4} role="group" aria-label="Legend">
      {items.map((item, i) => (
        <Entry key={i} item={item} alone={items.length === 1} />
      ))}
    </Stack>
  );
}

function Entry({ item: { type, text, pairs }, alone }: { item: Item; alone: boolean }) {
  switch (type) {
    case Kind.colour:
      return <Swatches pairs={[[alone ? 'Every entity' : 'Otherwise', text]]} />;
    case Kind.gradient:
      return <Ramp field={text} pairs={pairs} />;
    case Kind.mapping:
      return <Swatches title={text} pairs={pairs} />;
    case Kind.tag:
      return <Tags />;
    case Kind.random:
      return <div>A colour for each entity</div>;
    default:
      return <div>The colour in {text}</div>;
  }
}

function Swatches({ title, pairs }: { title?: string; pairs: Item['pairs'] }) {
  return (
    <>
      {title && <b>{title}</b>}
      {pairs.slice(0, MOST).map(([meaning, colour], i) => (
        <Group key={i} gap={6} wrap="nowrap">
          <Dot colour={colour} /> {meaning}
        </Group>
      ))}
      {pairs.length > MOST && <div>and {pairs.length - MOST} more</div>}
    </>
  );
}

function Tags() {
  const tags = useTags().data?.Items ?? [];
  return (
    <Swatches
      title="Tag"
      pairs={tags.flatMap(({ Name, Color }) => (Color ? [[Name, Color]] : []))}
    />
  );
}

function Ramp({ field, pairs }: { field: string; pairs: Item['pairs'] }) {
  const points = pairs.toSorted(([one], [other]) => Number(one) - Number(other));
  const [low, high] = [points[0]?.[0], points.at(-1)?.[0]];
  const share = (at: string) =>
    (100 * (Number(at) - Number(low))) / (Number(high) - Number(low) || 1);
  const stops = points.map(([at, colour]) => `${safe(colour)} ${share(at)}%`);
  return (
    <div>
      <b>{field}</b>
      <Box
        miw={130}
        h={9}
        mt={4}
        bdrs={4}
        style={{ background: `linear-gradient(to right, ${stops.join()})` }}
      />
      <Group justify="space-between">
        <span>{low}</span>
        <span>{high}</span>
      </Group>
    </div>
  );
}
