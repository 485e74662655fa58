import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Browser, type Page } from '@playwright/test';

export interface Party {
  url: string;
  email: string;
  password: string;
  token: string;
  organization_id: string;
  address: string;
}

/** Two organizations on two nodes, in one workgroup, as ConsoleIT describes them. */
export const network = JSON.parse(process.env.CONSOLE_NETWORK ?? '{}') as {
  workgroup_id: string;
  workgroup_name: string;
  buyer: Party;
  supplier: Party;
};

/** A name that shows whether the page takes it for markup. */
export const MARKUP = '<img src=x onerror=alert(1)>';

/** Sets things up through the API, as a party's own program would. */
export async function call<T = { id: string }>(
  party: Party,
  method: string,
  path: string,
  body?: unknown,
) {
  const root = /^\/(v1\/|jsonrpc)/.test(path) ? party.url : `${party.url}/api/v1`;
  const response = await fetch(root + path, {
    method,
    headers: { Authorization: `Bearer ${party.token}`, 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });
  const text = await response.text();
  expect(response.ok, text).toBe(true);
  return JSON.parse(text || 'null') as T;
}

/** A person at a browser. Whatever the browser complains of fails the test. */
export class Visitor {
  readonly complaints: string[] = [];

  private constructor(
    readonly page: Page,
    readonly party: Party,
  ) {
    page.on(
      'console',
      (message) => message.type() === 'error' && this.complaints.push(message.text()),
    );
    page.on('pageerror', (error) => this.complaints.push(String(error.stack)));
    page.on('dialog', (dialog) => {
      this.complaints.push(`a script ran: ${dialog.message()}`);
      void dialog.dismiss();
    });
  }

  static async arrive(browser: Browser, party: Party) {
    const context = await browser.newContext({ baseURL: party.url });
    await context.addInitScript(
      (id) => localStorage.setItem('baseline.organization', id),
      party.organization_id,
    );
    return new Visitor(await context.newPage(), party);
  }

  /** With the keyboard alone. */
  async signIn(password = this.party.password) {
    await this.page.getByLabel('Email').fill(this.party.email);
    await this.page.keyboard.press('Tab');
    await this.page.keyboard.insertText(password);
    await this.page.keyboard.press('Enter');
  }

  async follow(...links: string[]) {
    for (const name of links) {
      await this.page.getByRole('link', { name }).first().click();
    }
  }

  async press(name: string) {
    await this.page.getByRole('button', { name, exact: true }).first().click();
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  /** Fills in the open dialog's fields, by their labels, and sends it. */
  async submit(fields: Record<string, string> = {}) {
    for (const [name, value] of Object.entries(fields)) {
      await this.dialog.getByLabel(new RegExp(`^${name}( \\*)?$`)).fill(value);
    }
    await this.dialog.locator('button[type=submit]').click();
  }

  async complete(opener: string, fields: Record<string, string> = {}) {
    await this.press(opener);
    await this.submit(fields);
    await expect(this.dialog.filter({ has: this.page.locator('form') })).toBeHidden();
  }

  async upload(name: string, text: string) {
    await this.page
      .locator('input[type=file]')
      .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  }

  /**
   * Keeps some requests of the next page waiting, then fails them, and at its end lets "Try again"
   * succeed. That page gets no events, so nothing but the button reads again.
   */
  async outage(requests: string) {
    const { page, complaints } = this;
    const message = 'The database does not answer';
    let answer = () => {};
    const answered = new Promise<void>((resolve) => (answer = resolve));
    await page.route('**/api/v1/events', () => {});
    await page.route(requests, async (route) => {
      await answered;
      await route.fulfill({ status: 503, json: { message } });
    });
    return {
      fail: async () => {
        answer();
        await expect(page.getByRole('alert')).toContainText(message);
      },
      end: async () => {
        await page.unroute(requests);
        await page.getByRole('button', { name: 'Try again' }).click();
        await expect(page.getByText(message)).toBeHidden();
        const others = complaints.filter((text) => !text.includes('status of 503'));
        complaints.splice(0, complaints.length, ...others);
      },
    };
  }

  /** The browser logs each refusal as an error. This takes back one that the test provoked. */
  async wasRefused(status: number) {
    const logged = () => this.complaints.findIndex((text) => text.includes(`status of ${status}`));
    await expect.poll(logged).toBeGreaterThanOrEqual(0);
    this.complaints.splice(logged(), 1);
  }

  /** The page as it stands has no serious axe finding, and fits a desk and a telephone. */
  async inspect(name: string) {
    const { page } = this;
    await expect(page.getByRole('status', { name: 'Loading' })).toHaveCount(0);
    const { violations } = await new AxeBuilder({ page })
      .setLegacyMode()
      .options({ resultTypes: ['violations'] })
      .analyze();
    const serious = violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    expect.soft(serious, `axe on ${name}`).toEqual([]);
    for (const width of [390, 1280]) {
      await page.setViewportSize({ width, height: 800 });
      await expect
        .poll(() => page.evaluate(() => document.documentElement.scrollWidth), {
          message: `the width of ${name}`,
        })
        .toBeLessThanOrEqual(width);
      if (process.env.CONSOLE_SCREENSHOTS) {
        await page.screenshot({
          path: `${process.env.CONSOLE_SCREENSHOTS}/${name}-${width}.png`,
          fullPage: true,
        });
      }
    }
  }
}

function signedIn(party: Party) {
  return async ({ browser }: { browser: Browser }, use: (visitor: Visitor) => Promise<void>) => {
    const visitor = await Visitor.arrive(browser, party);
    await visitor.page.goto('/');
    await visitor.signIn();
    await expect(visitor.page.getByRole('heading', { name: 'Overview' })).toBeVisible();
    await use(visitor);
    await visitor.page.context().close();
    expect(visitor.complaints).toEqual([]);
  };
}

export const test = base.extend<{ buyer: Visitor; supplier: Visitor }>({
  buyer: signedIn(network.buyer),
  supplier: signedIn(network.supplier),
});
