import { Group, NativeSelect, Text, TextInput } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { api, type Schemas } from '../api/client';
import { useGet } from '../api/queries';
import { Form, type Filled } from '../ui/forms';
import { Loaded } from '../ui/states';
import { wordsFor } from '../ui/Status';

type SubjectType = Schemas['SubjectType'];

const LOCATORS: Record<SubjectType, string> = {
  TOKEN: 'mint',
  ACCOUNT: 'accountAddress',
  CONTRACT: 'programId',
  POOL: 'poolAddress',
  TX: 'txHash',
  COHORT: 'accountAddress',
};

export function ClaimForm({ close }: { close: () => void }) {
  return (
    <Loaded query={useGet('/v1/predicates')}>
      {({ data }) => (
        <WithPredicates
          predicates={data.filter(({ status }) => status === 'ACTIVE')}
          close={close}
        />
      )}
    </Loaded>
  );
}

function WithPredicates({
  predicates,
  close,
}: {
  predicates: Schemas['PredicateDefinition'][];
  close: () => void;
}) {
  const navigate = useNavigate();
  const [predicate, setPredicate] = useState(predicates[0]);
  const { predicateId, description, admissibleSubjects = [], parameters = [] } = predicate ?? {};
  const submit = async (form: Filled) => {
    const [chain, type, locator] = [
      form.text('chain'),
      form.text('type') as SubjectType,
      form.text('subject').trim(),
    ];
    const given = parameters.flatMap(({ name }): [string, string][] =>
      form.optional(name) ? [[name, form.text(name).trim()]] : [],
    );
    const { voId } = await api.post('/v1/claims', {
      body: {
        schemaVersion: '1.0.0',
        predicate: predicateId ?? '',
        statement: form.text('statement'),
        subject: {
          subjectId: locator,
          displayName: locator,
          type,
          chain,
          ref: { [LOCATORS[type]]: locator },
        },
        context: { chain, blockFrom: Number(form.text('from')), blockTo: Number(form.text('to')) },
        parameters: Object.fromEntries(given),
      },
    });
    if (voId) {
      await navigate(voId);
    } else {
      notifications.show({
        message: 'The claim is queued, and will be listed once it is evaluated.',
      });
    }
  };
  return (
    <Form verb="Evaluate" submit={submit} close={close}>
      <NativeSelect
        label="Predicate"
        data={predicates.map((each) => ({ value: each.predicateId, label: each.name }))}
        onChange={({ target }) =>
          setPredicate(predicates.find((each) => each.predicateId === target.value))
        }
      />
      <Text c="dimmed">{description}</Text>
      <TextInput
        name="statement"
        label="Statement"
        placeholder="The claim in your own words"
        required
      />
      <Group wrap="nowrap">
        <NativeSelect
          name="type"
          label="Subject"
          data={admissibleSubjects.map((value) => ({ value, label: wordsFor(value) }))}
        />
        <TextInput name="subject" label="Its address or hash" required flex={1} />
      </Group>
      <Group grow>
        <TextInput name="chain" label="Chain" defaultValue="local" required />
        <TextInput name="from" label="First block" type="number" min={0} required />
        <TextInput name="to" label="Last block" type="number" min={0} required />
      </Group>
      {parameters.map(({ name, required, defaultValue, description }) => (
        <TextInput
          key={name}
          name={name}
          label={name}
          description={description}
          placeholder={defaultValue ?? ''}
          required={required}
        />
      ))}
    </Form>
  );
}
