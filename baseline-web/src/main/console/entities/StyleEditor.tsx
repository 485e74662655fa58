import { Accordion, Button, NativeSelect, Stack, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { Boxes } from 'lucide-react';
import { useMemo, useState } from 'react';
import { useNavigate, useParams } from 'react-router';
import { api } from '../api/client';
import { asObject, type JsonObject } from '../api/json';
import { joined, useAction, useGet, useRead } from '../api/queries';
import { useMe } from '../api/session';
import { useChoices } from '../ui/address';
import { Columns, Panel } from '../ui/Page';
import { Empty, Loaded, Problems } from '../ui/states';
import { Quiet } from '../ui/values';
import { itemsOf, settingOf, type Item } from './calculator';
import { pathsIn, useTags, useTypes } from './entity';
import { EntityMap } from './EntityMap';
import { EntityTable } from './EntityTable';
import { ItemsEditor } from './ItemsEditor';
import { Legend } from './Legend';

/** What a flat map draws. A style's other settings, such as those for models, are kept as they are. */
const SETTINGS = [
  { group: 'pointStyle', key: 'color', label: 'Point colour' },
  { group: 'pointStyle', key: 'size', label: 'Point size' },
  { group: 'pointStyle', key: 'iconUrl', label: 'Icon address' },
  { group: 'polylineStyle', key: 'lineColor', label: 'Line colour' },
  { group: 'polylineStyle', key: 'lineWidth', label: 'Line width' },
  { group: 'polygonStyle', key: 'fillColor', label: 'Area colour' },
  { group: 'polygonStyle', key: 'lineColor', label: 'Area outline' },
];

const NONE: JsonObject[] = [];

/** The items of each setting that was touched, by its label. */
type Edits = Partial<Record<string, Item[]>>;

function edited(saved: JsonObject, edits: Edits): JsonObject {
  const settings = { ...saved };
  for (const { group, key, label } of SETTINGS) {
    const items = edits[label];
    if (items) {
      const shape = key === 'iconUrl' && { Type: items.length > 0 ? 'ICON' : 'POINT' };
      settings[group] = { ...asObject(settings[group]), ...shape, [key]: settingOf(items) };
    }
  }
  return settings;
}

export function StyleEditor() {
  const id = Number(useParams().id);
  const style = useGet('/styles/{id}', { path: { id } }, { enabled: id !== 0 });
  return id === 0 ? (
    <Editor id={0} name="" saved={{}} />
  ) : (
    <Loaded query={style}>
      {({ Name, Settings }) => <Editor key={id} id={id} name={Name} saved={asObject(Settings)} />}
    </Loaded>
  );
}

function Editor(props: { id: number; name: string; saved: JsonObject }) {
  const { id, saved } = props;
  const navigate = useNavigate();
  const [name, setName] = useState(props.name);
  const [edits, setEdits] = useState<Edits>({});
  const settings = useMemo(() => edited(saved, edits), [saved, edits]);
  const [chosen, choose] = useChoices();
  const typeList = useTypes();
  const types = typeList.data?.Items ?? [];
  const type =
    chosen.type ?? (types.find((each) => each['DisplaySetting.ID'] === id) ?? types[0])?.ID;
  const [HistoricPoint] = useState(() => new Date().toISOString());
  const listed = useGet(
    '/entities',
    { query: { Type: type, HistoricPoint, PageSize: 50 } },
    { enabled: !!type },
  );
  const samples = type
    ? { ...listed, data: listed.data?.Items }
    : { ...typeList, data: typeList.data && NONE };
  const preview = usePreview(settings, type, samples.data);
  const save = useAction(
    async () => {
      const { ID } = await api.post('/styles/{id}', {
        path: { id },
        body: { Name: name, Settings: settings },
      });
      await navigate(`/entities/styles/${ID}`, { replace: true });
    },
    { done: 'The style is saved.' },
  );
  return (
    <Columns shares={[2, 3]}>
      <Panel
        title={props.name || 'New style'}
        actions={
          useMe().may('operator') && (
            <Button size="xs" loading={save.isPending} onClick={() => save.mutate()}>
              Save style
            </Button>
          )
        }
      >
        <Stack gap="sm">
          <TextInput
            label="Name"
            required
            value={name}
            onChange={({ target }) => setName(target.value)}
          />
          <Problems error={preview.error} />
          <Accordion defaultValue="pointStyle-color" variant="contained">
            {SETTINGS.map(({ group, key, label }) => {
              const items = edits[label] ?? itemsOf(asObject(saved[group])[key]);
              return (
                <Accordion.Item key={label} value={`${group}-${key}`}>
                  <Accordion.Control fz="sm">
                    {label} {items.length === 0 && <Quiet>· default</Quiet>}
                  </Accordion.Control>
                  <Accordion.Panel>
                    <ItemsEditor
                      colours={/color$/i.test(key)}
                      paths={pathsIn(samples.data ?? [])}
                      value={items}
                      change={(next) => setEdits({ ...edits, [label]: next })}
                    />
                  </Accordion.Panel>
                </Accordion.Item>
              );
            })}
          </Accordion>
        </Stack>
      </Panel>
      <Panel
        title="Preview"
        flush
        actions={
          types.length > 0 && (
            <NativeSelect
              size="xs"
              aria-label="Type"
              value={type}
              data={types.map(({ ID, Name }) => ({ value: ID, label: Name }))}
              onChange={({ target }) => choose({ type: target.value })}
            />
          )
        }
      >
        <Loaded query={joined(samples, preview, (_, entities) => entities)}>
          {(entities) => (
            <>
              <EntityMap key={type} entities={entities} legend={<Legend settings={settings} />} />
              <EntityTable
                entities={entities.slice(0, 8)}
                empty={<Empty icon={Boxes} title="No entities to try it on" />}
              />
            </>
          )}
        </Loaded>
      </Panel>
    </Columns>
  );
}

/** The node resolves the looks, so the preview is what saving gives. A half-typed setting leaves the last one. */
function usePreview(settings: JsonObject, type?: string, samples?: JsonObject[]) {
  const [Settings] = useDebouncedValue(settings, 250);
  const Tags = useTags().data?.Items;
  const body = { Settings, Entities: samples, Tags };
  const { data, error, refetch } = useRead(
    ['looks', body],
    async (signal) => {
      const { Looks } = await api.post('/styles/preview', { body }, signal);
      return samples?.map((entity, i) => ({
        ...entity,
        Bruce: { ...asObject(entity.Bruce), Look: Looks[i] },
      }));
    },
    { enabled: !!samples },
  );
  const [last, remember] = useState<{ type?: string; entities: JsonObject[] }>();
  if (data && (data !== last?.entities || type !== last.type)) {
    remember({ type, entities: data });
  }
  return { data: last?.type === type ? last?.entities : undefined, error, refetch };
}
