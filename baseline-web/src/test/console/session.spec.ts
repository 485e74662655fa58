import { expect } from '@playwright/test';
import { network, test, Visitor } from './fixtures';

test('signing in leads to the page that was asked for, and leaves no token for scripts', async ({
  browser,
}) => {
  const visitor = await Visitor.arrive(browser, network.buyer);
  const { page } = visitor;
  await page.goto('/console/workgroups');
  await visitor.signIn('not the password');
  await expect(page.getByRole('alert')).toHaveText('The email or the password is wrong');
  await visitor.wasRefused(401);
  await visitor.inspect('sign-in');

  await visitor.signIn();
  await expect(page.getByRole('heading', { name: 'Workgroups' })).toBeVisible();
  await page.reload();
  await expect(page.getByRole('heading', { name: 'Workgroups' })).toBeVisible();

  const cookies = await page.context().cookies();
  expect(cookies).toMatchObject([{ httpOnly: true, sameSite: 'Strict' }]);
  const stored = await page.evaluate(
    () => document.cookie + JSON.stringify([localStorage, sessionStorage]),
  );
  expect(stored).not.toContain('eyJ');

  await expect(page.getByText('Updating live')).toBeVisible();
  await page.getByRole('button', { name: network.buyer.email }).click();
  await page.getByRole('menuitem', { name: 'Sign out' }).click();
  await expect(page.getByRole('heading', { name: 'Sign in' })).toBeVisible();
  expect(await page.context().cookies()).toEqual([]);
  expect(visitor.complaints).toEqual([]);
  await page.context().close();
});

test('the content policy stops a script that got into the page', async ({ buyer }) => {
  await expect(buyer.page.addScriptTag({ content: 'alert(1)' })).rejects.toThrow(
    /Content Security Policy/,
  );

  expect(buyer.complaints.splice(0)).toEqual([expect.stringContaining("script-src 'self'")]);
});

test('a list shows that it is loading, then why it failed, and can be tried again', async ({
  buyer,
}) => {
  const { page } = buyer;
  let answer = () => {};
  const asked = new Promise<void>((resolve) => (answer = resolve));
  const list = '**/activity/instances?page*';
  await page.route(list, async (route) => {
    await asked;
    await route.fulfill({ status: 503, json: { message: 'the database does not answer' } });
  });

  await buyer.page.getByRole('link', { name: 'Instances', exact: true }).click();
  await expect(page.getByRole('status', { name: 'Loading' })).toBeVisible();
  answer();
  await expect(page.getByRole('alert')).toContainText('The database does not answer');
  // It goes on failing until the press, or a live update would mend the list first.
  await Promise.all([page.waitForResponse(list), buyer.press('Try again')]);
  await page.unrouteAll({ behavior: 'wait' });
  await page.getByLabel('Search by business id').fill('nothing has this id');

  await expect(page.getByText('No instance matches')).toBeVisible();
  expect(new Set(buyer.complaints.splice(0))).toEqual(
    new Set([expect.stringContaining('status of 503')]),
  );
});

test('users change their own name', async ({ buyer }) => {
  const { page } = buyer;
  await page.getByRole('button', { name: network.buyer.email }).click();
  await page.getByRole('menuitem', { name: 'Your account' }).click();
  await page.getByLabel('First name').fill('Ada');
  await buyer.inspect('account');
  await buyer.press('Save name');
  await expect(page.getByText('Your name is saved.')).toBeVisible();

  await page.reload();
  await expect(page.getByLabel('First name')).toHaveValue('Ada');
});

test('an address that leads nowhere says so, and offers the way back', async ({ buyer }) => {
  await buyer.page.goto('/console/no/such/page');
  await expect(buyer.page.getByText('The console has no such page')).toBeVisible();
  await buyer.inspect('not-found');

  await buyer.follow('Go to the overview');
  await expect(buyer.page.getByRole('heading', { name: 'Overview' })).toBeVisible();
});
