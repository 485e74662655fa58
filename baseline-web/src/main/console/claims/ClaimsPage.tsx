import { Button, Group, NativeSelect, Text } from '@mantine/core';
import { BadgeCheck } from 'lucide-react';
import { useGet } from '../api/queries';
import { useMe } from '../api/session';
import { useChoices } from '../ui/address';
import { Dialog, SearchBox, SMALL } from '../ui/forms';
import { Page, Panel } from '../ui/Page';
import { Rows } from '../ui/Rows';
import { Empty, Loaded } from '../ui/states';
import { Status, wordsFor } from '../ui/Status';
import { count, Time, To } from '../ui/values';
import { ClaimForm } from './ClaimForm';
import { Anchoring, FRESH, Holds } from './trust';

const QUALIFICATIONS = ['VERIFIED', 'INFERRED', 'OBSERVED', 'CONTESTED', 'INCONCLUSIVE'] as const;

export function ClaimsPage() {
  const [{ subject, cursor, ...chosen }, choose] = useChoices();
  const qualification = QUALIFICATIONS.find((each) => each === chosen.qualification);
  const objects = useGet(
    '/v1/verification-objects',
    { query: { subject, qualification, cursor } },
    { ...FRESH, keep: true },
  );
  return (
    <Page
      title="Claims"
      about="Statements about a chain, with evidence that anyone can replay."
      actions={
        useMe().may('operator') && (
          <Dialog opener="New claim">{(close) => <ClaimForm close={close} />}</Dialog>
        )
      }
    >
      <Panel
        flush
        actions={
          <>
            <SearchBox
              label="A subject's id or address"
              value={subject}
              search={(text) => choose({ subject: text, cursor: null })}
            />
            <NativeSelect
              aria-label="Qualification"
              value={qualification ?? ''}
              data={['', ...QUALIFICATIONS].map((value) => ({
                value,
                label: wordsFor(value || 'any qualification'),
              }))}
              onChange={({ target }) => choose({ qualification: target.value, cursor: null })}
            />
          </>
        }
      >
        <Loaded query={objects}>
          {({ data, pagination }) => (
            <>
              <Rows
                label="Verification objects"
                rows={data}
                keyOf={({ voId }) => voId}
                columns={[
                  {
                    title: 'Claim',
                    cell: ({ voId, claim }) => <To page={voId}>{claim.statement}</To>,
                  },
                  { title: 'Subject', cell: ({ claim }) => claim.subject.displayName },
                  { title: 'Result', cell: (row) => <Holds of={row} /> },
                  { title: 'Evidence', cell: ({ result }) => <Status of={result.qualification} /> },
                  { title: 'Attestations', cell: ({ attestations }) => attestations.count },
                  { title: 'Anchoring', cell: (row) => <Anchoring of={row} /> },
                  { title: 'Made', cell: ({ timestamps }) => <Time at={timestamps.createdAt} /> },
                ]}
                empty={
                  <Empty
                    icon={BadgeCheck}
                    title={(subject ?? qualification) ? 'No claim matches' : 'No claims yet'}
                  >
                    State something about a chain, such as an account's balance, and the node
                    gathers the evidence.
                  </Empty>
                }
              />
              {(cursor ?? pagination.hasMore) && (
                <Group px="md" py="xs" gap="xs">
                  <Text size="xs" c="dimmed" flex={1}>
                    {count(pagination.total)} in all
                  </Text>
                  <Button {...SMALL} disabled={!cursor} onClick={() => choose({ cursor: null })}>
                    Newest
                  </Button>
                  <Button
                    {...SMALL}
                    disabled={!pagination.hasMore}
                    onClick={() => choose({ cursor: pagination.cursor })}
                  >
                    Older
                  </Button>
                </Group>
              )}
            </>
          )}
        </Loaded>
      </Panel>
    </Page>
  );
}
