import { expect } from '@playwright/test';
import { call, network, test, type Visitor } from './fixtures';

const NAME = `Call-offs ${Date.now()}`;
const { buyer: author, workgroup_id } = network;
let workflow = '';
let step = '';

/** One repeatable step, whose records have lines. */
test.beforeAll(async () => {
  test.setTimeout(240_000);
  const line = [
    { name: 'product', type: 'string' },
    { name: 'quantity', type: 'integer' },
  ];
  const fields = [
    { name: 'order_id', type: 'string', is_primary_key: true },
    { name: 'carrier', type: 'string' },
    { name: 'dock', type: 'string' },
    { name: 'remark', type: 'string' },
    { name: 'lines', type: 'list', max_items: 4, fields: line },
  ];
  const { models } = await call<{ models: { id: string }[] }>(author, 'POST', '/mappings', {
    workgroup_id,
    name: NAME,
    type: 'call_offs',
    models: [{ type: 'call_off', fields }],
  });
  workflow = (
    await call(author, 'POST', '/workflows', { workgroup_id, name: NAME, version: '1.0.0' })
  ).id;
  step = (
    await call(author, 'POST', `/workflows/${workflow}/worksteps`, {
      name: 'call_off',
      require_finality: true,
      metadata: { prover: {}, mapping_model_id: models[0]?.id, repeatable: true },
    })
  ).id;
  await call(author, 'POST', `/workflows/${workflow}/deploy`, {});
  await expect
    .poll(() => call(author, 'GET', `/workflows/${workflow}`), { timeout: 200_000 })
    .toMatchObject({ status: 'deployed' });
});

const entries = ({ page }: Visitor) =>
  page.getByRole('list', { name: 'Timeline' }).getByRole('listitem');

test('the rows of a flat export become orders with all their lines', async ({ buyer }) => {
  const { page } = buyer;
  const preview = page.getByRole('region', { name: 'Preview' });
  const lines = ['productquantity', 'bolt10', 'washer30'];
  await buyer.follow('Mapping');
  await buyer.upload(
    'orders.csv',
    'Order No,Carrier,Product,Qty\nPO-71,Hermes,bolt,10\nPO-72,Atlas,nut,20\nPO-71,Hermes,washer,30',
  );
  await page.getByLabel('Import into').selectOption(`${NAME} 1.0.0: call_off`);

  await expect(preview).toContainText('Rows with the same Order No are the lines of one record');
  await expect(preview.getByRole('table').getByRole('table').first().getByRole('row')).toHaveText(
    lines,
  );
  await buyer.inspect('import-lines');

  await buyer.press('Import');
  await buyer.submit();
  await expect(page.getByRole('region', { name: 'orders.csv' })).toContainText('Done');
  for (const [order, rows] of Object.entries({
    'PO-71': lines,
    'PO-72': ['productquantity', 'nut20'],
  })) {
    await buyer.follow('Instances', order);
    await expect(entries(buyer)).toHaveText([/Final/]);
    await expect(entries(buyer).getByRole('row')).toHaveText(rows);
  }
});

test('a repeated step marks the fields and lines that were changed, added and removed', async ({
  buyer,
}) => {
  const { id } = await call(author, 'POST', '/workflows', { workflow_id: workflow });
  const steps = await call<{ id: string }[]>(author, 'GET', `/workflows/${id}/worksteps`);
  const [bolts, nuts, washers, pins] = ['bolt', 'nut', 'washer', 'pin'].map((product, i) => ({
    product,
    quantity: i + 1,
  }));
  await buyer.page.goto(`/console/instances/${id}`);
  for (const [i, record] of [
    { carrier: 'Hermes', dock: 'North', lines: [bolts, nuts, washers] },
    { carrier: 'Atlas', remark: 'Urgent', lines: [nuts, washers, pins] },
  ].entries()) {
    await call(author, 'POST', `/workflows/${id}/worksteps/${steps[0]?.id ?? ''}/execute`, {
      object: { order_id: 'PO-80', ...record },
    });
    await expect(entries(buyer).nth(i)).toContainText('Final');
  }

  const marked = async (role: 'insertion' | 'deletion') =>
    (await entries(buyer).last().getByRole(role).allTextContents()).sort();
  expect(await marked('insertion')).toEqual(['4', 'Atlas', 'Urgent', 'pin']);
  expect(await marked('deletion')).toEqual(['1', 'Hermes', 'North', 'bolt']);
  await expect(entries(buyer).first().locator('ins, del')).toHaveCount(0);
  await buyer.inspect('instance-changes');
});

test('a link to a step never imports into a new type instead', async ({ buyer }) => {
  const { page } = buyer;
  const into = page.getByLabel('Import into');
  const connections = page.getByRole('region', { name: 'Connections' });
  await buyer.follow('Mapping');
  await buyer.upload('few.csv', 'order_id\nPO-90');
  await expect(connections).toBeVisible();
  const address = page.url();

  await page.goto(`${address}&into=step+gone`);
  await expect(page.getByText('The link names a type or a step that is not here.')).toBeVisible();
  await buyer.inspect('import-astray');
  await expect(connections).toBeHidden();

  const outage = await buyer.outage('**/api/v1/worksteps?*');
  await page.goto(`${address}&into=step+${step}`);
  await expect(page.getByText('CSV, 1 row')).toBeVisible();
  await outage.fail();
  await expect(connections).toBeHidden();
  await outage.end();
  await expect(into).toHaveValue(`step ${step}`);
  await expect(connections).toContainText('carrier');
});

test('a new version starts as a draft with the same steps, beside the deployed one', async ({
  buyer,
}) => {
  const { page } = buyer;
  const versions = page.getByRole('combobox', { name: 'Version' });
  await page.goto(`/console/workflows/${workflow}`);
  await buyer.complete('New version');

  await expect(versions.locator('option:checked')).toHaveText('1.1.0 · Draft');
  await expect(page.getByRole('button', { name: /call_off/ }).first()).toBeVisible();
  await expect(page.getByRole('button', { name: 'Deploy', exact: true })).toBeVisible();
  await buyer.inspect('version');

  await versions.selectOption('1.0.0 · Deployed');
  await expect(page).toHaveURL(new RegExp(workflow));
  await expect(page.getByRole('button', { name: 'Start an instance' })).toBeVisible();
});
