import { Stack, Text } from '@mantine/core';
import { Cable } from 'lucide-react';
import { api, type Schemas } from '../api/client';
import { useRead } from '../api/queries';
import { RecordView } from '../ui/RecordView';
import { Empty, Loaded, Notice, Problems, sentence } from '../ui/states';
import type { Mapping } from './wiring';

interface Props {
  fileId: string;
  /** How the file is read, and what it goes into. */
  trial: Schemas['TrialRequest'];
  mapping: Mapping;
}

/** The first records, which the node makes of the file just as it would for the import. */
export function Preview({ fileId, trial, mapping }: Props) {
  const input = { path: { id: fileId }, body: { ...trial, DataMapping: mapping } };
  const wired = mapping.Connections.length > 0;
  const loose = unfinished(mapping);
  const made = useRead(
    ['records', input],
    (signal) => api.post('/imports/files/{id}/records', input, signal),
    { still: true, keep: true, enabled: wired && !loose },
  );
  if (!wired) {
    return <Empty icon={Cable} title="Nothing is connected yet" />;
  }
  if (loose) {
    return <Notice tone="waiting">Connect an input and a result of {loose}, or remove it.</Notice>;
  }
  return made.error ? (
    <Problems error={made.error} />
  ) : (
    <Loaded query={made}>
      {({ Items, Problems: refusals, Notes }) => (
        <Stack gap="xs">
          <Text c="dimmed">
            {made.isPlaceholderData
              ? 'Reading the file again…'
              : 'The first records, as they would be imported.'}
          </Text>
          {Notes.map((note) => (
            <Notice key={note} tone="busy">
              {sentence(note)}.
            </Notice>
          ))}
          {refusals.map(({ Line, Column, Message }, i) => (
            <Notice key={i} tone="bad">
              Line {Line}
              {Column && `, ${Column}`}: {Message}
            </Notice>
          ))}
          {Items.length > 0 && <RecordView value={Items} />}
        </Stack>
      )}
    </Loaded>
  );
}

/** The first function that is not wired in yet. */
function unfinished({ Functions, Connections }: Mapping) {
  const wired = (side: 'Left' | 'Right', id?: string | null) =>
    Connections.some((each) => each[side]?.Panel === 'function' && each[side].Path === id);
  return Functions.find(({ ID }) => !wired('Left', ID) || !wired('Right', ID))?.ID;
}
