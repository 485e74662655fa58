import { Button, Stack, Text } from '@mantine/core';
import { Users } from 'lucide-react';
import { useParams } from 'react-router';
import { download, send } from '../api/client';
import { asText } from '../api/json';
import { useAction, useGet } from '../api/queries';
import { Columns, Page, Panel } from '../ui/Page';
import { RecordView } from '../ui/RecordView';
import { Rows } from '../ui/Rows';
import { Empty, Loaded, Notice } from '../ui/states';
import { Status, wordsFor } from '../ui/Status';
import { Facts, Hash, moment, Time } from '../ui/values';
import { Anchoring, FRESH, Holds, trustIn, type Verification } from './trust';

const OBJECT = '/v1/verification-objects/{voId}';

export function ClaimPage() {
  const path = { voId: useParams().id ?? '' };
  const save = useAction(() => download(send('get', OBJECT, { path }), `${path.voId}.json`));
  return (
    <Loaded query={useGet(OBJECT, { path }, FRESH)}>
      {(object) => {
        const { tone, words } = trustIn(object.baselineChain);
        return (
          <Page
            title={object.claim.statement}
            back={{ to: '/claims', label: 'Claims' }}
            badge={<Holds of={object} />}
            about={<Hash of={object.voId} label="the object's id" />}
            actions={
              <Button variant="default" onClick={() => save.mutate()}>
                Download
              </Button>
            }
          >
            <Notice tone={tone}>{words}</Notice>
            <Columns>
              <Result of={object} />
              <Subject of={object} />
            </Columns>
            <Evidence of={object} />
            <Columns>
              <Attestations of={object} />
              <OnChain of={object} />
            </Columns>
          </Page>
        );
      }}
    </Loaded>
  );
}

function Result({ of: { result, evidenceGraph } }: { of: Verification }) {
  const { low, high } = result.bounds;
  return (
    <Panel title="Result" actions={<Status of={result.qualification} />}>
      <Stack gap="sm">
        <Text style={{ overflowWrap: 'anywhere' }}>{result.verdictText}</Text>
        {evidenceGraph.scopeExhausted && (
          <Notice tone="waiting">The search stopped at the limits of the claim's scope.</Notice>
        )}
        <Facts
          of={{
            ...result.measurements,
            Confidence:
              asText(result.confidence) +
              (low === null ? '' : ` (from ${asText(low)} to ${asText(high)})`),
            Reasons: result.reasons.join(' '),
          }}
        />
      </Stack>
    </Panel>
  );
}

function Subject({ of: { claim, predicate, engine } }: { of: Verification }) {
  const { subject, context, parameters } = claim;
  return (
    <Panel title="Claim">
      <RecordView
        value={{
          Predicate: `${claim.predicate} ${predicate.version}`,
          Subject: subject.displayName,
          ...subject.ref,
          Blocks: `${asText(context.blockFrom)} to ${asText(context.blockTo)} of ${context.chain}`,
          ...parameters,
          Engine: engine.version,
        }}
      />
    </Panel>
  );
}

function Evidence({ of: { voId, evidence } }: { of: Verification }) {
  const units = useGet(`${OBJECT}/evidence`, { path: { voId }, query: { limit: 100 } });
  return (
    <Panel
      title="Evidence"
      flush
      actions={evidence.length > 100 && <Text c="dimmed">The first 100 of {evidence.length}</Text>}
    >
      <Loaded query={units}>
        {({ data }) => (
          <Rows
            label="Evidence"
            rows={data}
            columns={[
              { title: 'Kind', cell: ({ type }) => wordsFor(type) },
              { title: 'What it shows', cell: ({ summary }) => summary },
              { title: 'Block', cell: ({ anchor }) => anchor.block },
              { title: 'Request', cell: ({ ref }) => <Hash of={ref} label="the request" /> },
              {
                title: 'Id',
                cell: ({ evidenceId }) => <Hash of={evidenceId} label="the evidence's id" />,
              },
            ]}
            empty={<Empty title="No evidence was found" />}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function Attestations({ of: { attestations } }: { of: Verification }) {
  const { signatures, contests } = attestations;
  return (
    <Panel title="Attestations" flush>
      <Rows
        label="Attestations"
        rows={[...contests, ...signatures]}
        columns={[
          { title: 'Validator', cell: (row) => row.organizationName },
          {
            title: 'Its replay',
            cell: (row) => (
              <>
                {contests.includes(row) ? (
                  <Status of="contested" />
                ) : (
                  <Status of="same result" tone="good" />
                )}{' '}
                {row.reason}
              </>
            ),
          },
          { title: 'Signature', cell: (row) => <Hash of={row.sig} label="the signature" /> },
          { title: 'When', cell: (row) => <Time at={row.replayedAt} /> },
        ]}
        empty={
          <Empty icon={Users} title="Nobody has replayed it">
            Members attest once they and you have opted in, on the workgroup's page.
          </Empty>
        }
      />
    </Panel>
  );
}

function OnChain({ of }: { of: Verification }) {
  const { anchoringPhase, anchoredAt, blockNumber, txHash, contract, inclusionProof } =
    of.baselineChain;
  return (
    <Panel title="Anchoring" actions={<Anchoring of={of} />}>
      <Facts
        of={{
          Phase: anchoringPhase ? wordsFor(anchoringPhase) : 'None',
          Anchored: anchoredAt && `${moment(anchoredAt)}, in block ${blockNumber ?? ''}`,
          Transaction: txHash && <Hash of={txHash} label="the transaction" />,
          Contract: contract && <Hash of={contract} label="the contract" />,
          'Merkle root': inclusionProof && <Hash of={inclusionProof.root} label="the root" />,
        }}
      />
    </Panel>
  );
}
