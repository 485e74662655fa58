import { expect } from '@playwright/test';
import { call, MARKUP, network, test } from './fixtures';

const TYPE = `reefer-${Date.now()}`;
const ID = `${TYPE} <b>`;
const BLUE = 'rgba(0, 0, 255, 1)';
const RED = 'rgba(255, 0, 0, 1)';

async function reeferThatWarmsUp() {
  const { buyer } = network;
  const points = [
    { position: 0, color: 'blue' },
    { position: 10, color: 'red' },
  ];
  const pointStyle = {
    color: [{ type: 2, value: { field: 'degrees', points } }],
    Type: 'ICON',
    iconUrl: [{ type: 1, value: 'icon' }],
  };
  const style = await call<{ ID: number }>(buyer, 'POST', '/styles/0', {
    Name: TYPE,
    Settings: { pointStyle },
  });
  const Structure = [
    { Key: 'seen', Type: 'Datetime' },
    { Key: 'degrees', Type: 'Double', HistoricKey: 'seen' },
  ];
  await call(buyer, 'POST', '/entitytypes', {
    ID: TYPE,
    Name: TYPE,
    'DisplaySetting.ID': style.ID,
    DataSchema: { Key: 'root', Type: 'Structure', Structure },
  });
  const Bruce = { ID, 'EntityType.ID': TYPE, Location: { latitude: 53.5, longitude: 10 } };
  for (const [day, degrees] of [0, 4, 10].entries()) {
    const entity = {
      Bruce,
      seen: `2026-03-0${day + 1}T08:00:00Z`,
      degrees,
      note: MARKUP,
      icon: 'javascript:alert(1)',
    };
    await call(buyer, 'POST', '/entities', { Items: [entity] });
  }
}

test('moving the time slider changes the colour, and so does editing the style', async ({
  buyer,
}) => {
  const { page } = buyer;
  const point = page.locator('path[data-entity]');
  const dot = page.getByRole('row', { name: ID }).locator('[data-dot]');
  await reeferThatWarmsUp();

  await buyer.follow('Entities', 'Types');
  await buyer.inspect('types');
  await buyer.follow(TYPE);
  await expect(point).toHaveAttribute('fill', RED);
  await expect(dot).toHaveCSS('background-color', 'rgb(255, 0, 0)');
  await expect(page.getByRole('group', { name: 'Legend' })).toContainText('degrees');

  await page.getByRole('slider', { name: 'Point in time' }).press('Home');
  await expect(point).toHaveAttribute('fill', BLUE);
  await expect(dot).toHaveCSS('background-color', 'rgb(0, 0, 255)');
  await expect(page).toHaveURL(/at=2026-03-01/);

  await point.hover();
  await expect(page.getByRole('tooltip')).toHaveText(ID);
  await buyer.press(ID);
  await expect(page.getByRole('region', { name: ID })).toContainText(MARKUP);
  await expect(page.getByRole('img', { name: 'degrees over time' }).locator('circle')).toHaveCount(
    3,
  );
  await buyer.inspect('entities');

  await buyer.follow('Styles');
  await buyer.inspect('styles');
  await buyer.follow(TYPE);
  await expect(point).toHaveAttribute('fill', RED);
  await page.getByRole('textbox', { name: 'Colour', exact: true }).last().fill('lime');
  await expect(point).toHaveAttribute('fill', 'rgba(0, 255, 0, 1)');
  await buyer.inspect('style-editor');
  await buyer.press('Save style');
  await expect(page.getByText('The style is saved.')).toBeVisible();
});

const square = (west: number) => ({
  type: 'Polygon',
  coordinates: [
    [
      [west, 50],
      [west + 3, 50],
      [west + 3, 52],
      [west, 52],
      [west, 50],
    ],
  ],
});

/** Overlapping yards, a gate among them, and one whose outline is no geometry. */
async function yards() {
  const { buyer } = network;
  const type = `yard-${Date.now()}`;
  const values = [
    { fieldValue: 'cold', appliedValue: 'lightblue' },
    { fieldValue: 'dry', appliedValue: 'wheat' },
  ];
  const style = await call<{ ID: number }>(buyer, 'POST', '/styles/0', {
    Name: type,
    Settings: {
      pointStyle: { color: [{ type: 0, value: 'red' }] },
      polygonStyle: {
        fillColor: [{ type: 3, value: { field: 'use', values } }],
        zIndex: [{ type: 1, value: 'level' }],
      },
    },
  });
  await call(buyer, 'POST', '/entitytypes', {
    ID: type,
    Name: type,
    'DisplaySetting.ID': style.ID,
  });
  const Items = Object.entries({
    a: { shape: { type: 'Point', coordinates: [10, 51] } },
    b: { shape: square(8), use: 'cold', level: 2 },
    c: { shape: square(9), use: 'dry', level: 3 },
    d: { shape: square(7), use: 'dry', level: 1 },
    e: { shape: { type: 'LineString', coordinates: ['here', 'there'] } },
  }).map(([id, rest]) => ({ Bruce: { ID: `${id}-${type}`, 'EntityType.ID': type }, ...rest }));
  await call(buyer, 'POST', '/entities', { Items });
  return { type, style: style.ID };
}

test('geometries in attributes are drawn by their zIndex, and each colour is explained', async ({
  buyer,
}) => {
  const { page } = buyer;
  const { type } = await yards();
  await page.goto(`/console/entities/explore?type=${type}`);

  const shapes = page.locator('path[data-entity]');
  await expect
    .poll(() => shapes.evaluateAll((all) => all.map((each) => each.dataset.entity?.charAt(0))))
    .toEqual(['d', 'b', 'c', 'a']);
  await expect(page.getByRole('group', { name: 'Legend' }).getByRole('group')).toHaveText([
    /Points/,
    /Areas.*use.*cold.*dry/,
  ]);
  await buyer.inspect('entities-areas');
  await buyer.follow('Styles');
  await buyer.inspect('styles-areas');
});

test("a style's preview says that it is loading or has failed, and not that it is empty", async ({
  buyer,
}) => {
  const { page } = buyer;
  const { style } = await yards();
  const preview = page.getByRole('region', { name: 'Preview' });
  const outage = await buyer.outage('**/api/v1/entities?*');
  const asked = page.waitForRequest('**/api/v1/entities?*');
  await page.goto(`/console/entities/styles/${style}`);
  await asked;

  await expect(preview.getByRole('status', { name: 'Loading' })).toBeVisible();
  await outage.fail();
  await expect(preview).not.toContainText('No entities');
  await buyer.inspect('style-editor-failed');
  await outage.end();
  await expect(preview.locator('path[data-entity]')).toHaveCount(4);
});
