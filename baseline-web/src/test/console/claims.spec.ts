import { expect } from '@playwright/test';
import { call, MARKUP, network, test } from './fixtures';

test('a claim shows its evidence, its attestation and how far it can be trusted', async ({
  buyer,
}) => {
  const { page } = buyer;
  const statement = `It holds a fortune ${MARKUP} ${Date.now()}`;
  await call(network.supplier, 'PUT', `/v1/workgroups/${network.workgroup_id}/attestation`, {
    attest: true,
  });
  await buyer.follow('Workgroups');
  await page.locator(`a[href$="${network.workgroup_id}"]`).click();
  const saved = page.waitForResponse((answer) => answer.request().method() === 'PUT');
  await page.getByLabel('Send our claims').click();
  await saved;

  const head = await call<{ result: string }>(network.buyer, 'POST', '/jsonrpc', {
    jsonrpc: '2.0',
    id: 1,
    method: 'eth_blockNumber',
  });
  // Deep enough to be final, and recent enough for the chain to have its state.
  const block = String(Number(head.result) - 5);

  await buyer.follow('Claims');
  await buyer.press('New claim');
  await buyer.dialog.getByLabel('Predicate').selectOption('account_balance');
  await buyer.submit({
    Statement: statement,
    'Its address or hash': network.buyer.address,
    'First block': block,
    'Last block': block,
    atLeast: '100000000000000000000000001',
  });

  await expect(page.getByRole('heading', { name: statement })).toBeVisible();
  await expect(page.getByText('Does not hold', { exact: true })).toBeVisible();
  await expect(page.getByRole('region', { name: 'Claim', exact: true })).toContainText(
    '100000000000000000000000001',
  );
  await expect(page.getByRole('region', { name: 'Evidence' })).toContainText('Account balance');
  await expect(page.getByRole('region', { name: 'Attestations' })).toContainText('Same result');
  await expect(page.getByText(/^Anchored on chain \d+ — independently verifiable$/)).toBeVisible();
  await buyer.inspect('claim');
  await buyer.follow('Claims');
  await expect(page.getByRole('row', { name: statement })).toContainText('Anchored');
  await buyer.inspect('claims');

  // This node anchors at once, so the other statuses are put into its answer.
  const pending = 'Verification pending on-chain confirmation';
  const answer = page.waitForResponse('**/verification-objects/*');
  await buyer.follow(statement);
  const object = (await (await answer).json()) as { baselineChain: object };
  for (const [anchoringStatus, badge, words] of [
    [
      'PRE_ANCHORING',
      'Pre anchoring',
      'Operator-verified — independent verification not yet available',
    ],
    ['PENDING', 'Pending', pending],
    ['FAILED', 'Failed', pending],
  ] as const) {
    const json = { ...object, baselineChain: { ...object.baselineChain, anchoringStatus } };
    await page.route('**/verification-objects/*', (route) => route.fulfill({ json }));
    await expect(page.getByRole('region', { name: 'Anchoring' })).toContainText(badge);
    await expect(page.getByText(words, { exact: true })).toBeVisible();
    await expect(page.getByText('independently verifiable')).toBeHidden();
  }
});
