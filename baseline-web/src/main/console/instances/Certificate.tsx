import { Checkbox, Stack, Text } from '@mantine/core';
import { download, send } from '../api/client';
import { FormDialog, SECONDARY, type Filled } from '../ui/forms';
import { isAgreed, type Run } from './run';

export function Certificate({ run }: { run: Run }) {
  const known = run.steps.filter((step) =>
    run.executionsOf(step).some((each) => isAgreed(each) && each.record),
  );
  const save = (form: Filled) =>
    download(
      send('get', '/workflows/{id}/certificate', {
        path: { id: run.instance.id },
        query: { disclose: form.all('disclose') },
      }),
      `certificate ${run.title}.json`,
    );
  return (
    <FormDialog opener="Certificate" look={SECONDARY} verb="Download" submit={save}>
      <Text>
        One file with the rules, proofs and signatures, which anyone can check with{' '}
        <code className="mono">baseline verify</code>. It holds no record unless you choose to
        disclose one.
      </Text>
      <Stack gap="xs">
        {known.map(({ id, name }) => (
          <Checkbox key={id} name="disclose" value={name} label={`Disclose ${name}`} />
        ))}
      </Stack>
    </FormDialog>
  );
}
