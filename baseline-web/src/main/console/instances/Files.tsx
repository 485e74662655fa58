import { Anchor, FileInput, Group } from '@mantine/core';
import { api, download, send } from '../api/client';
import { asList, asObject, asText, type JsonObject } from '../api/json';
import { useAction } from '../api/queries';
import { useDeployedModel, type Field } from '../workflows/models';
import type { Step } from '../workflows/steps';
import { jsonOrText } from './record';
import type { Execution } from './run';

function filesIn(fields: Field[], record: unknown): JsonObject[] {
  return fields.flatMap(({ name, type, fields: items }) => {
    const value = asObject(record)[name];
    if (type === 'list') {
      return asList(value).flatMap((line) => filesIn(items, line));
    }
    return type === 'file' && value ? [asObject(value)] : [];
  });
}

/** A link for each file that a record of format 2 names. */
export function FileLinks({ step, execution }: { step: Step; execution: Execution }) {
  const files = filesIn(useDeployedModel(step).data?.fields ?? [], execution.record);
  const save = useAction((file: JsonObject) =>
    download(
      send('get', '/workflows/{id}/executions/{executionId}/files/{file}', {
        path: { id: execution.workflow_id, executionId: execution.id, file: asText(file.sha256) },
      }),
      asText(file.name),
    ),
  );
  return (
    files.length > 0 && (
      <Group gap="2px 16px">
        {files.map((file, i) => (
          <Anchor key={i} component="button" type="button" onClick={() => save.mutate(file)}>
            Download {asText(file.name)}
          </Anchor>
        ))}
      </Group>
    )
  );
}

/** Uploads the chosen file. The form then holds its reference, as JSON. */
export function FileField(props: { field: Field; value: string; change: (value: string) => void }) {
  const { field, value, change } = props;
  const upload = useAction(async (file: File) => {
    const reference = await api.post('/uploads', { query: { name: file.name }, body: file });
    change(JSON.stringify({ ...reference, media_type: file.type || reference.media_type }));
  });
  const name = asText(asObject(jsonOrText(value)).name);
  return (
    <FileInput
      label={field.name}
      required={field.required}
      disabled={upload.isPending}
      placeholder="Choose a file"
      clearable
      value={name ? new File([], name) : null}
      onChange={(file) => (file ? upload.mutate(file) : change(''))}
    />
  );
}
