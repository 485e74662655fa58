import {
  Button,
  FileButton,
  NativeSelect,
  SimpleGrid,
  Stack,
  Text,
  TextInput,
} from '@mantine/core';
import { FileUp, Lock } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, type Schemas } from '../api/client';
import { useAction, useRead } from '../api/queries';
import { useMe } from '../api/session';
import { useChoices } from '../ui/address';
import { FormDialog, SMALL, type Filled } from '../ui/forms';
import { Panel } from '../ui/Page';
import { Empty, Loaded, Notice, sentence } from '../ui/states';
import { plural } from '../ui/values';
import { useDestinations } from './destinations';
import { Workbench } from './Workbench';

type Options = Schemas['ReadOptions'];

export function ImportPage() {
  const [{ file, name = '' }, choose] = useChoices();
  const upload = useAction(async (body: File) => {
    const { ID } = await api.post('/imports/files', { query: { Name: body.name }, body });
    choose({ file: ID, name: body.name });
  });
  const take = (chosen?: File | null) => chosen && upload.mutate(chosen);
  const picker = (
    <FileButton
      onChange={take}
      accept=".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods,.json,.jsonl,.ndjson,.xml"
      inputProps={{ 'aria-label': 'File' }}
    >
      {(props) => (
        <Button {...props} {...(file && SMALL)} loading={upload.isPending}>
          {file ? 'Another file' : 'Choose a file'}
        </Button>
      )}
    </FileButton>
  );
  if (!useMe().may('operator')) {
    return (
      <Panel>
        <Empty icon={Lock} title="Importing takes an operator" />
      </Panel>
    );
  }
  return file ? (
    <Uploaded key={file} id={file} name={name} picker={picker} />
  ) : (
    <div
      onDragOver={(event) => event.preventDefault()}
      onDrop={(event) => {
        event.preventDefault();
        take(event.dataTransfer.files[0]);
      }}
    >
      <Panel>
        <Empty icon={FileUp} title="Drop an export from your own system here" action={picker}>
          CSV, a workbook, JSON or XML, as it was saved. You will see how it maps before anything is
          imported.
        </Empty>
      </Panel>
    </div>
  );
}

function Uploaded({ id, name, picker }: { id: string; name: string; picker: ReactNode }) {
  const [chosen, choose] = useChoices();
  const [options, setOptions] = useState<Options>({});
  const destinations = useDestinations();
  const destination = destinations.data?.find(({ value }) => value === (chosen.into ?? ''));
  const preview = useRead(
    ['file', id, options],
    (signal) => api.post('/imports/files/{id}/preview', { path: { id }, body: options }, signal),
    { still: true },
  );
  const { Format, RowCount = 0, Notes = [], Columns = [] } = preview.data ?? {};
  const remarks = [
    ...Notes,
    ...Columns.flatMap(({ Problem }) => (Problem ? sentence(Problem) : [])),
  ];
  return (
    <>
      <Panel
        title={name}
        actions={
          <>
            <Text c="dimmed">
              {Format && `${Format.toUpperCase()}, ${plural(RowCount, 'row')}`}
            </Text>
            <Reading options={options} change={setOptions} />
            {picker}
          </>
        }
      >
        <Stack gap="xs">
          <Loaded query={destinations}>
            {(all) => (
              <NativeSelect
                label="Import into"
                maw={420}
                value={chosen.into ?? ''}
                error={!destination && 'The link names a type or a step that is not here.'}
                data={[
                  ...(destination ? [] : [{ value: chosen.into ?? '', label: 'Choose one' }]),
                  ...all.map(({ value, label }) => ({ value, label })),
                ]}
                onChange={({ target }) => choose({ into: target.value })}
              />
            )}
          </Loaded>
          {remarks.map((remark) => (
            <Notice key={remark} tone="waiting">
              {remark}
            </Notice>
          ))}
        </Stack>
      </Panel>
      <Loaded query={preview}>
        {({ Rows }) =>
          destination && (
            <Workbench
              key={JSON.stringify([destination.value, options])}
              file={{ ID: id, Options: options }}
              firstRow={Rows[0] ?? {}}
              destination={destination}
            />
          )
        }
      </Loaded>
    </>
  );
}

const FOUND = { value: '', label: 'Find it out' };

/** What a person can say where the file itself leaves it open. */
function Reading({ options, change }: { options: Options; change: (options: Options) => void }) {
  const apply = (form: Filled) => {
    const header = form.optional('header');
    const texts = [
      'DecimalSeparator',
      'DateOrder',
      'Delimiter',
      'Encoding',
      'Sheet',
      'Rows',
      'TimeZone',
      'Totals',
    ];
    change({
      ...Object.fromEntries(texts.map((name) => [name, form.text(name) || undefined])),
      HeaderIndex: header === undefined ? undefined : Number(header) - 1,
    });
    return Promise.resolve();
  };
  const field = (name: Exclude<keyof Options, 'HeaderIndex' | 'MissingWords'>) => ({
    name,
    defaultValue: options[name] ?? '',
  });
  return (
    <FormDialog opener="How it is read" look={SMALL} verb="Read it again" submit={apply}>
      <Text c="dimmed">Whatever you leave empty is found from the file.</Text>
      <SimpleGrid cols={2} spacing="sm">
        <NativeSelect
          {...field('DecimalSeparator')}
          label="Numbers"
          data={[FOUND, { value: '.', label: '1,234.50' }, { value: ',', label: '1.234,50' }]}
        />
        <NativeSelect
          {...field('DateOrder')}
          label="Dates"
          data={[
            FOUND,
            { value: 'DMY', label: 'Day first' },
            { value: 'MDY', label: 'Month first' },
            { value: 'YMD', label: 'Year first' },
          ]}
        />
        <NativeSelect
          {...field('Totals')}
          label="Lines that may be totals"
          data={[
            FOUND,
            { value: 'keep', label: 'Keep them as rows' },
            { value: 'drop', label: 'Leave them out' },
          ]}
        />
        <TextInput {...field('Delimiter')} label="Delimiter" />
        <TextInput {...field('Encoding')} label="Encoding" />
        <TextInput
          name="header"
          label="Header's line (0 for none)"
          type="number"
          min={0}
          defaultValue={typeof options.HeaderIndex === 'number' ? options.HeaderIndex + 1 : ''}
        />
        <TextInput {...field('Sheet')} label="Sheet" />
        <TextInput {...field('Rows')} label="Path to the rows" />
        <TextInput {...field('TimeZone')} label="Time zone" />
      </SimpleGrid>
    </FormDialog>
  );
}
