import { expect } from '@playwright/test';
import { MARKUP, network, test, Visitor } from './fixtures';

async function shown(visitor: Visitor, title: string) {
  const secret = await visitor.page.getByRole('textbox', { name: title, exact: true }).inputValue();
  await visitor.press('Done');
  return secret;
}

test('a workgroup is founded, and another node accepts the invitation', async ({
  buyer,
  supplier,
}) => {
  const name = `${MARKUP} ${Date.now()}`;
  await buyer.follow('Workgroups');
  await buyer.inspect('workgroups');
  await buyer.complete('New workgroup', { Name: name });
  await buyer.complete('Invite an organization', {
    'Email of your contact': 'sales@supplier.example',
  });
  const invitation = await shown(buyer, 'Invitation');

  await supplier.follow('Workgroups');
  await supplier.complete('Accept an invitation', { Invitation: invitation });

  await expect(supplier.page.getByRole('link', { name })).toBeVisible();
  await expect(buyer.page.getByRole('region', { name: 'Members' }).getByRole('row')).toHaveCount(3);
  await buyer.inspect('workgroup');
});

test('an invited auditor joins by link, and is offered nothing to change', async ({
  buyer,
  browser,
}) => {
  const login = { email: `auditor-${Date.now()}@buyer.example`, password: 'a long passphrase' };
  await buyer.follow('Administration');
  await buyer.press('Invite a user');
  await buyer.dialog.getByLabel('Role').selectOption('auditor');
  await buyer.submit({ Email: login.email });
  const link = await shown(buyer, 'Invitation link');

  const auditor = await Visitor.arrive(browser, { ...network.buyer, ...login });
  await auditor.page.goto(link);
  await auditor.signIn();
  await auditor.follow('Workflows');
  await expect(auditor.page.getByRole('heading', { name: 'Workflows' })).toBeVisible();
  await expect(auditor.page.getByRole('button', { name: 'New workflow' })).toBeHidden();
  expect(auditor.complaints).toEqual([]);
  await auditor.page.context().close();
  await buyer.inspect('users');
});

test('keys are made and revoked', async ({ buyer }) => {
  const { page } = buyer;
  const name = `ERP ${Date.now()}`;
  const row = page.getByRole('row', { name });
  const destroy = async (verb: string) => {
    await row.getByRole('button', { name: verb }).click();
    await buyer.submit();
    await expect(row).toBeHidden();
  };

  await buyer.follow('Administration', 'API keys');
  await buyer.complete('New API key', { Name: name });
  const headers = { 'X-API-Key': await shown(buyer, 'API key') };
  const answerToKey = async () =>
    (await fetch(`${network.buyer.url}/api/v1/workflows`, { headers })).status;
  expect(await answerToKey()).toBe(200);
  await buyer.inspect('api-keys');
  await destroy('Revoke');
  expect(await answerToKey()).toBe(401);

  await buyer.follow('Vault keys');
  await buyer.complete('New key', { Name: name });
  await buyer.inspect('vault');
  await destroy('Delete');
});
