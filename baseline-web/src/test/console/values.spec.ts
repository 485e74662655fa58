import { expect } from '@playwright/test';
import { call, network, test } from './fixtures';

test('a category narrows the codes, a code sets its category, and a draft is saved', async ({
  buyer,
}) => {
  const { page } = buyer;
  const name = `accounts-${Date.now()}`;
  const cell = (label: string) => page.getByRole('combobox', { name: new RegExp(label, 'i') });
  await buyer.follow('Mapping', 'Value mappings');
  await buyer.press('New value mapping');
  await buyer.dialog.getByLabel('Type').selectOption('gl-accounts');
  await buyer.dialog.locator('[name=name]').fill(name);
  await buyer.submit();

  await cell('category of 1200').click();
  await page.getByRole('option', { name: 'Current assets' }).click();
  await expect(page.getByRole('row', { name: '1200' })).toContainText('Unsaved');
  await cell('code of 1200').click();
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText(['1920 · Bank deposits']);
  await page.getByRole('option', { name: '1920' }).click();
  await cell('code of 4000').click();
  await page.getByRole('option', { name: 'Taxable sales' }).click();
  await expect(cell('category of 4000')).toHaveValue(/Operating revenue/);
  await expect(page.getByRole('link', { name: '4000' })).toHaveAttribute(
    'href',
    'https://erp.example/accounts?number=4000',
  );

  await page.reload();
  await expect(page.getByText('2 lines in your draft')).toBeVisible();
  await buyer.inspect('value-mapping');
  await buyer.press('Save');
  await expect(page.getByText('The lines are saved.')).toBeVisible();
  expect(
    await call(network.buyer, 'GET', `/value-mappings/${name}/rows?parameter=subsidiary:oslo`),
  ).toMatchObject({ mapped: 2, unsaved: 0 });

  await page.getByLabel('State').selectOption('unmapped');
  await expect(page.getByRole('row')).toHaveText([/Account/, /4100/]);
  await buyer.follow('Value mappings');
  await buyer.inspect('value-mappings');
});
