import { expect } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { startErp } from './erp';
import { MARKUP, network, test, type Visitor } from './fixtures';

const NAME = `Orders ${Date.now()}`;
/** 2^53 + 1 cents, which no double holds. */
const TOTAL = '90071992547409.93';

async function design(buyer: Visitor) {
  const { page, dialog } = buyer;
  await buyer.follow('Workflows');
  await buyer.press('New workflow');
  await dialog.getByLabel('Workgroup').selectOption(network.workgroup_name);
  await buyer.submit({ Name: NAME });
  await buyer.press('Add a step');
  await dialog.getByLabel('Needs approval by hand').check();
  await buyer.submit({ Name: 'order' });
  await expect(dialog).toBeHidden();

  await buyer.press('Edit fields');
  for (const [name, type] of Object.entries({
    number: 'string',
    quantity: 'integer',
    total: 'decimal',
  })) {
    await buyer.press('Add a field');
    await dialog.getByLabel('Name').last().fill(name);
    await dialog.getByLabel('Type').last().selectOption(type);
  }
  await dialog.getByLabel('Key').first().check();
  await buyer.inspect('model');
  await buyer.submit();
  await expect(dialog).toBeHidden();

  const rules = page.getByRole('region', { name: 'Rules', exact: true });
  await page.getByLabel('New rule').fill('quantity > 0 && totl > 0');
  await expect(rules.locator('mark')).toHaveText('totl');
  await expect(rules.getByRole('alert')).toContainText('totl');
  await buyer.inspect('designer');
  await page.getByLabel('New rule').fill('quantity > 0 && total > 0');
  await expect(rules).toContainText(/[\d,]+ constraints with this rule/);
  await page.getByRole('textbox', { name: 'quantity' }).fill('0');
  await page.getByRole('textbox', { name: 'total' }).fill('5');
  await expect(rules.getByRole('status')).toContainText('quantity');
  await page.getByRole('textbox', { name: 'quantity' }).fill('1');
  await expect(rules.getByRole('status')).toHaveText('Holds for the sample.');
  await buyer.press('Save rule');
  await expect(page.getByRole('button', { name: /order.*1 rule/ })).toBeVisible();
}

async function certificate(visitor: Visitor, disclosing: boolean) {
  const download = visitor.page.waitForEvent('download');
  await visitor.press('Certificate');
  await visitor.dialog.getByLabel('Disclose order').setChecked(disclosing);
  await visitor.submit();
  await expect(visitor.dialog).toBeHidden();
  return readFile(await (await download).path(), 'utf8');
}

test('a workflow is designed and deployed, executed on one node and approved on the other', async ({
  buyer,
  supplier,
}) => {
  const number = `${MARKUP} ${Date.now()}`;
  const entry = (visitor: Visitor) =>
    visitor.page.getByRole('list', { name: 'Timeline' }).getByRole('listitem').last();

  const erp = await startErp();

  await test.step('the supplier connects its system', async () => {
    await supplier.follow('Administration', 'Systems of record');
    await supplier.page
      .getByRole('region', { name: network.workgroup_name })
      .getByRole('button', { name: 'Connect a system' })
      .click();
    await supplier.submit({ Name: NAME, Address: erp.url });
    await expect(supplier.page.getByRole('textbox', { name: 'Signing secret' })).toHaveValue(
      /^whsec_/,
    );
    await supplier.press('Done');
    await supplier.inspect('systems');
    await supplier.follow('Overview');
  });

  await test.step('design and deploy', async () => {
    await design(buyer);
    await buyer.complete('Deploy');
    await buyer.press('Start an instance');
  });

  await test.step('a broken rule is explained, and the mended record is proposed', async () => {
    await buyer.press('Execute order');
    await buyer.submit({ number, quantity: '0', total: TOTAL });
    await expect(buyer.dialog.getByRole('alert')).toContainText('quantity > 0');
    await buyer.wasRefused(422);
    await buyer.inspect('execute');
    await buyer.submit({ quantity: '3' });
    await expect(entry(buyer)).toContainText('Proposed');
  });

  await test.step('the supplier sees it arrive, and rejects it', async () => {
    await expect(
      supplier.page.getByRole('region', { name: 'Waiting for your approval' }),
    ).toContainText(number);
    await supplier.inspect('overview');
    await supplier.follow(number);
    await supplier.complete('Reject', { Reason: 'We sell them in fours' });
    await expect(entry(buyer)).toContainText('We sell them in fours');
  });

  await test.step('the next proposal is approved, and becomes final on both', async () => {
    await buyer.complete('Execute order', { quantity: '4' });
    await supplier.press('Approve');
    for (const visitor of [buyer, supplier]) {
      await expect(entry(visitor)).toContainText('Final');
      await expect(entry(visitor).getByRole('definition').filter({ hasText: TOTAL })).toHaveText(
        TOTAL,
      );
      await expect(entry(visitor).getByText(number, { exact: true })).toBeVisible();
    }
    await buyer.inspect('instance');
  });

  await test.step('its certificate holds the record only if asked to', async () => {
    expect(await certificate(supplier, false)).not.toContain(TOTAL);
    expect(await certificate(supplier, true)).toContain(TOTAL);
  });

  await test.step('the delivery that the system refused is replayed', async () => {
    await supplier.follow('Administration', 'Dead letters');
    const letter = supplier.page.getByRole('row', { name: 'status 410' });
    await expect(letter).toBeVisible();
    await supplier.inspect('dead-letters');
    erp.mended = true;
    await letter.getByRole('button', { name: 'Replay' }).click();
    await expect.poll(() => erp.taken).toEqual([expect.stringContaining(TOTAL)]);
  });

  await test.step('it is found by a part of its id', async () => {
    await buyer.follow('Instances');
    await buyer.page.getByLabel('Search by business id').fill(number.slice(-13));
    await expect(buyer.page).toHaveURL(/search=/);
    await expect(buyer.page.getByRole('row')).toHaveCount(2);
    await expect(buyer.page.getByRole('row').last()).toContainText('Completed');
    await buyer.inspect('instances');
    await buyer.follow('Workflows');
    await buyer.inspect('workflows');
  });
});
