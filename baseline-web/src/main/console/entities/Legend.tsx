import { Box, Group, Stack } from '@mantine/core';
import { asObject } from '../api/json';
import { Quiet } from '../ui/values';
import { itemsOf, Kind, type Item } from './calculator';
import { useTags } from './entity';

const USUAL = '#3388ff';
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

const COLOURS = [
  { shapes: 'Points', group: 'pointStyle', key: 'color' },
  { shapes: 'Lines', group: 'polylineStyle', key: 'lineColor' },
  { shapes: 'Areas', group: 'polygonStyle', key: 'fillColor' },
  { shapes: 'Outlines', group: 'polygonStyle', key: 'lineColor' },
];

/** What each colour that a style sets means. */
export function Legend({ settings }: { settings: unknown }) {
  const set = COLOURS.map(({ shapes, group, key }) => ({
    shapes,
    items: itemsOf(asObject(asObject(settings)[group])[key]),
  })).filter(({ items }) => items.length > 0);
  return (
    <Stack gap={8} role="group" aria-label="Legend">
      {set.length === 0 && <Swatches pairs={[['Every entity', USUAL]]} />}
      {set.map(({ shapes, items }) => (
        <Stack key={shapes} gap={4} role="group" aria-label={shapes}>
          {items[0]?.type === Kind.colour ? (
            <Swatches pairs={[[shapes, items[0].text]]} />
          ) : (
            <>
              {set.length > 1 && <Quiet>{shapes}</Quiet>}
              {items.map((item, i) => (
                <Entry key={i} item={item} />
              ))}
            </>
          )}
        </Stack>
      ))}
    </Stack>
  );
}

function Entry({ item: { type, text, pairs } }: { item: Item }) {
  switch (type) {
    case Kind.colour:
      return <Swatches pairs={[['Otherwise', text]]} />;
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
