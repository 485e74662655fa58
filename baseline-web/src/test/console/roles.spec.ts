import { expect } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { MARKUP, network, test, type Visitor } from './fixtures';

const NOTE = 'Four pallets, left at gate 2';

const choose = (visitor: Visitor, group: string, choice: string) =>
  visitor.dialog.getByRole('group', { name: group }).getByLabel(choice, { exact: true }).check();

async function addRoles(buyer: Visitor) {
  const { dialog } = buyer;
  await buyer.press('Add roles');
  for (const role of ['buyer', 'supplier']) {
    await dialog.getByLabel('Roles', { exact: true }).fill(role);
    await buyer.page.keyboard.press('Enter');
  }
  await buyer.press('Add to ledger');
  await dialog.getByRole('group', { name: 'Ledger 1' }).getByLabel('Name').fill('shipped');
  await buyer.inspect('roles');
  await buyer.submit({ 'The field that names an instance': 'number' });
  await expect(dialog).toBeHidden();
}

async function addStep(buyer: Visitor, name: string, by: string, fields: Record<string, string>) {
  const { dialog } = buyer;
  await buyer.press('Add a step');
  await choose(buyer, 'Proposed by', by);
  await dialog.getByLabel('May be repeated').check();
  await buyer.submit({ Name: name });
  await expect(dialog).toBeHidden();
  await expect(buyer.page.getByRole('heading', { name: `: ${name}` })).toBeVisible();

  await buyer.press('Edit fields');
  for (const [field, type] of Object.entries(fields)) {
    await buyer.press('Add a field');
    await dialog.getByLabel('Name').last().fill(field);
    await dialog.getByLabel('Type').last().selectOption(type);
    await dialog.getByLabel('Required').last().check();
  }
  await buyer.submit();
  await expect(dialog).toBeHidden();
}

async function design(buyer: Visitor) {
  const { page, dialog } = buyer;
  await buyer.follow('Workflows');
  await buyer.press('New workflow');
  await dialog.getByLabel('Workgroup').selectOption(network.workgroup_name);
  await buyer.submit({ Name: `Shipments ${Date.now()}` });
  const warning = page.getByText('anyone who takes part in a step may propose it');
  await expect(warning).toBeVisible();
  await addRoles(buyer);
  await expect(warning).toBeHidden();

  const fields = { number: 'string', quantity: 'integer' };
  await addStep(buyer, 'order', 'buyer', fields);
  await addStep(buyer, 'shipment', 'supplier', { ...fields, note: 'file' });
  await buyer.press('Edit step');
  await buyer.inspect('flow');
  await buyer.submit({ 'Adds to ledger.shipped': 'quantity', 'Due within': '14d' });
  await expect(dialog).toBeHidden();
  await page.getByLabel('New rule').fill('ledger.shipped <= steps.order.quantity');
  await page.getByLabel('Message').fill('More is shipped than was ordered.');
  await buyer.press('Save rule');
  await expect(page.getByRole('button', { name: /shipment.*1 rule/ })).toBeVisible();
  await buyer.inspect('designer-with-roles');
}

test('a workflow with roles is designed, run by each party in its turn, and terminated', async ({
  buyer,
  supplier,
}) => {
  const number = `${MARKUP} ${Date.now()}`;
  const offer = (visitor: Visitor, step: string) =>
    visitor.page.getByRole('button', { name: `Execute ${step}` });

  await test.step('design, deploy and name the supplier', async () => {
    await design(buyer);
    await buyer.complete('Deploy');
    await buyer.press('Start an instance');
    await buyer.dialog.getByLabel('Supplier').selectOption(network.supplier.address);
    await buyer.submit();
  });

  await test.step('each party is offered its own step alone', async () => {
    await buyer.complete('Execute order', { number, quantity: '10' });
    await supplier.follow(number);
    await expect(offer(supplier, 'shipment')).toBeVisible();
    await expect(offer(supplier, 'order')).toBeHidden();
    await expect(buyer.page.getByRole('row', { name: /shipment/ })).toBeVisible();
    await expect(offer(buyer, 'shipment')).toBeHidden();
  });

  await test.step('a shipment is refused in the words of its rule, and mended', async () => {
    await supplier.press('Execute shipment');
    await supplier.upload('note.csv', NOTE);
    await expect(supplier.dialog).toContainText('note.csv');
    await supplier.submit({ quantity: '11' });
    await expect(supplier.dialog.getByRole('alert')).toContainText('More is shipped than was');
    await supplier.wasRefused(422);
    await supplier.submit({ quantity: '4' });
  });

  await test.step('the buyer sees the ledger and gets the file', async () => {
    await expect(buyer.page.getByRole('region', { name: 'Ledger' })).toContainText(/shipped\s*4/);
    const download = buyer.page.waitForEvent('download');
    await buyer.press('Download note.csv');
    expect(await readFile(await (await download).path(), 'utf8')).toBe(NOTE);
    await buyer.inspect('instance-with-roles');
  });

  await test.step('the buyer leaves', async () => {
    await buyer.complete('Terminate');
    await expect(supplier.page.getByText('has terminated this instance')).toBeVisible();
    await expect(offer(supplier, 'shipment')).toBeHidden();
  });
});
