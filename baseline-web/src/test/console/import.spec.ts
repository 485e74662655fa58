import { expect } from '@playwright/test';
import { MARKUP, test } from './fixtures';

const CSV = `Part No;Description;Price
A-1;${MARKUP};90071992547409.93
A-2;washer;0.10
;has no number;1.00
`;

test('a file is mapped, previewed and imported, and its refused row is named', async ({
  buyer,
}) => {
  const { page } = buyer;
  const type = `parts-${Date.now()}`;
  const preview = page.getByRole('region', { name: 'Preview' });
  await buyer.follow('Mapping');
  await buyer.inspect('import-empty');
  await buyer.upload('parts.csv', CSV);
  await expect(page.getByRole('button', { name: 'To Price, now from Price' })).toBeVisible();

  await buyer.press('Add a function');
  await buyer.dialog.getByLabel('Function').selectOption('StringReplace');
  await buyer.submit({ Pattern: 'washer', Replacement: 'spacer' });
  for (const port of [
    /^From Description/,
    /^To Input of StringReplace/,
    /^From Result of StringReplace/,
    /^To Description/,
  ]) {
    await page.getByRole('button', { name: port }).press('Enter');
  }
  const key = page.getByRole('button', { name: 'Part No is a key' });
  if ((await key.getAttribute('aria-pressed')) === 'false') {
    await key.click();
  }
  await expect(preview).toContainText('spacer');
  await buyer.inspect('import');

  await buyer.press('Import');
  await buyer.dialog.getByLabel('Leave out refused rows').check();
  await buyer.submit({ 'Name of the new type': type });
  await expect(page.getByRole('region', { name: 'parts.csv' })).toContainText('Done');
  await expect(page.getByRole('region', { name: 'Refused rows' }).getByRole('row')).toHaveText([
    /Line/,
    /^parts\.csv4/,
  ]);
  await buyer.inspect('import-report');

  await buyer.follow(type);
  await expect(page.getByRole('row', { name: MARKUP })).toContainText('90071992547409.93');
  await expect(page.getByRole('row', { name: 'spacer' })).toContainText('0.10');
  await buyer.follow('Mapping', 'Imports');
  await buyer.inspect('imports');
});

test('how a file is read settles its suggestions and its preview', async ({ buyer }) => {
  const { page, dialog } = buyer;
  const connections = page.getByRole('region', { name: 'Connections' });
  await buyer.follow('Mapping');
  await buyer.upload('due.csv', 'Name;Due;Amount\nrent;03/04/2025;1.234\nfuel;05/06/2025;2,500');
  await expect(connections.getByRole('status')).toHaveText([/^Due is not/, /^Amount is not/]);
  await buyer.inspect('import-unsettled');

  await buyer.press('How it is read');
  await dialog.getByLabel('Dates').selectOption('Day first');
  await dialog.getByLabel('Numbers').selectOption('1.234,50');
  await buyer.submit();

  await expect(page.getByRole('region', { name: 'Preview' }).getByRole('cell')).toHaveText([
    ...['rent', '2025-04-03T00:00:00Z', '1234'],
    ...['fuel', '2025-06-05T00:00:00Z', '2.500'],
  ]);
  await expect(connections.getByRole('status')).toHaveCount(0);
});

test('a new type fits all rows of its file, and not only the first hundred', async ({ buyer }) => {
  const rows = Array.from({ length: 150 }, (_, i) => `crate ${i},${i < 149 ? 2 : 2.5}`);
  await buyer.follow('Mapping');
  await buyer.upload('crates.csv', ['Name,Weight', ...rows].join('\n'));
  await expect(buyer.page.getByRole('button', { name: /^To Weight/ })).toContainText('double');

  await buyer.press('Import');
  await buyer.submit({ 'Name of the new type': `crates-${Date.now()}` });
  await expect(buyer.page.getByRole('region', { name: 'crates.csv' })).toContainText('150Added');
});

test('an edited file updates by the suggested key, and with none the dialog warns', async ({
  buyer,
}) => {
  const { page, dialog } = buyer;
  const type = `stock-${Date.now()}`;
  const importInto = async (file: string) => {
    await buyer.follow('Mapping');
    await buyer.upload('stock.csv', file);
    await page.getByLabel('Import into').selectOption(`Entities: ${type}`);
  };
  await buyer.follow('Mapping');
  await buyer.upload('stock.csv', 'SKU;Count\nA-1;100\nA-2;250\nSumme;350');
  await expect(page.getByText('line 4 is a total')).toBeVisible();
  await expect(page.getByRole('button', { name: 'SKU is a key' })).toHaveAttribute(
    'aria-pressed',
    'true',
  );
  await buyer.press('Import');
  await buyer.submit({ 'Name of the new type': type });
  await expect(page.getByRole('region', { name: 'stock.csv' })).toContainText('2Added');

  await importInto('SKU;Count\nA-1;100\nA-2;7');
  await buyer.press('Import');
  await expect(dialog).not.toContainText('No column is a key');
  await buyer.submit();
  await expect(page.getByRole('region', { name: 'stock.csv' })).toContainText('1Updated');

  await importInto('Count\n5\n6');
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText('nothing is updated');
  await buyer.press('Import');
  await expect(dialog).toContainText('No column is a key');
});
