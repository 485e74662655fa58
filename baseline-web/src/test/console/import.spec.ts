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
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'parts.csv', mimeType: 'text/csv', buffer: Buffer.from(CSV) });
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
