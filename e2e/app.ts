import { readFileSync } from 'node:fs';
import { test as base, expect, type Page } from '@playwright/test';

const startingWith = (text: string) => new RegExp(`^${text.replace(/[()]/g, '\\$&')}`);

/** The app as a user meets it: everything here is done with mouse and keyboard. */
export class App {
  constructor(readonly page: Page) {}

  async menu(menu: string, item: string) {
    await this.page.getByRole('menuitem', { name: menu, exact: true }).click();
    await this.page.getByRole('menuitem', { name: startingWith(item) }).click();
    await expect(this.page.getByRole('menu')).toBeHidden();
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(name: string) {
    return this.page.getByRole('complementary').getByLabel(name, { exact: true });
  }

  /** Starts an empty model of a kind, or an example, from the gallery. */
  async start(title: string) {
    await this.button('New').click();
    const gallery = this.page.getByRole('dialog', { name: 'New model' });
    await gallery
      .locator('.gallery')
      .getByRole('button', { name: startingWith(title) })
      .first()
      .click();
    await expect(gallery).toBeHidden();
  }

  /** The group that holds a view. */
  group(view: string) {
    return this.page.getByRole('navigation', { name: 'Groups of views' }).getByTitle(view);
  }

  /** Opens a view. A group with a single view has no tabs. */
  async tab(name: string) {
    await this.group(name).click();
    const tab = this.page.getByRole('tab', { name, exact: true, includeHidden: true });
    if ((await tab.getAttribute('aria-selected')) !== 'true') await tab.click();
  }

  node(name: string) {
    return this.page.locator(`.react-flow__node[aria-label$=' "${name}"']`);
  }

  arc(from: string, to: string) {
    return this.page.locator(`.arc[aria-label$="rc ${from} → ${to}"], .arc[aria-label$="(${from} → ${to})"]`);
  }

  measure(name: string) {
    return this.page.getByRole('group', { name: `Measure ${name}`, exact: true }).locator('output');
  }

  row(name: string) {
    return this.page.getByRole('row').filter({ has: this.page.getByRole('cell', { name, exact: true }) });
  }

  get problems() {
    return this.page.getByRole('list', { name: 'Problems' });
  }

  get status() {
    return this.page.locator('.status');
  }

  get curves() {
    return this.page.locator('.chart .scatterlayer path.js-line');
  }

  async centre(name: string) {
    const box = (await this.node(name).boundingBox())!;
    return { x: box.x + box.width / 2, y: box.y + box.height / 2, radius: box.width / 2 };
  }

  async drag(...points: { x: number; y: number }[]) {
    await this.page.mouse.move(points[0].x, points[0].y);
    await this.page.mouse.down();
    for (const { x, y } of points.slice(1)) await this.page.mouse.move(x, y, { steps: 4 });
    await this.page.mouse.up();
  }

  /** Types into the fields that have opened in place. */
  async type(...values: string[]) {
    const editor = this.page.getByRole('form', { name: 'Edit in place' });
    await expect(editor.getByRole('textbox').first()).toBeFocused();
    for (const [i, value] of values.entries()) {
      if (i > 0) await this.page.keyboard.press('Tab');
      await this.page.keyboard.type(value);
    }
    await this.page.keyboard.press('Enter');
    await expect(editor).toBeHidden();
  }

  async add(x: number, y: number, ...values: string[]) {
    await this.page.mouse.dblclick(x, y);
    await this.type(...values);
  }

  async addFromPalette(tool: string, x: number, y: number, ...values: string[]) {
    const box = (await this.page.getByRole('toolbar').getByRole('button', { name: tool, exact: true }).boundingBox())!;
    await this.drag({ x: box.x + box.width / 2, y: box.y + box.height / 2 }, { x, y });
    await this.type(...values);
  }

  /** Drags from the rim of one node, or from its middle, to another. */
  async join(from: string, to: string, value?: string, grab: 'rim' | 'middle' = 'rim') {
    const start = await this.centre(from);
    const rim = { x: start.x + start.radius + 8, y: start.y };
    await this.drag(
      grab === 'rim' ? rim : start,
      ...(from === to ? [{ x: rim.x + 60, y: rim.y }] : []),
      await this.centre(to),
    );
    await expect(this.arc(from, to).last()).toBeAttached();
    if (value !== undefined) await this.type(value);
  }

  async retype(field: ReturnType<Page['locator']>, text: string) {
    await field.click();
    await this.page.keyboard.press('ControlOrMeta+A');
    await this.page.keyboard.type(text);
    await this.page.keyboard.press('Enter');
  }

  get readings() {
    return this.page.getByRole('listbox', { name: 'Readings' }).getByRole('option');
  }

  /** Types a question, and leaves its readings open. */
  async ask(question: string) {
    await this.field('Ask a question').fill(question);
  }

  /** Adds a question or an expression that has one reading. */
  async addMeasure(question: string) {
    await this.ask(question);
    await expect(this.readings).toHaveCount(1);
    await this.page.keyboard.press('Enter');
    await expect(this.readings).toHaveCount(0);
  }

  async open(file: string | { name: string; mimeType: string; buffer: Buffer }) {
    const chooser = this.page.waitForEvent('filechooser');
    await this.menu('File', 'Open');
    await (await chooser).setFiles(file);
  }

  async download(action: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    const path = await download.path();
    return { name: download.suggestedFilename(), path, bytes: readFileSync(path) };
  }
}

export function modelFile(model: object) {
  return {
    name: 'model.sojourn.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify({ format: 'sojourn', version: 1, ...model })),
  };
}

export function pngSize(bytes: Buffer) {
  expect(bytes.subarray(1, 4).toString()).toBe('PNG');
  return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
}

/** Every test also fails on an error in the console, or a request to another host. */
export const test = base.extend<{ app: App; digits: number | null }>({
  // Results are compared to six digits. A test of what a new user sees sets this to null.
  digits: [6, { option: true }],
  app: async ({ page, baseURL, digits }, use, { tags }) => {
    // Plotly takes half the time of a short test, so its script never arrives unless the title ends in @charts.
    // Unlike a route, this pauses the one request alone.
    if (!tags.includes('@charts')) {
      const browser = await page.context().newCDPSession(page);
      await browser.send('Fetch.enable', { patterns: [{ urlPattern: '*/assets/plot-*.js' }] });
    }
    if (digits)
      await page.context().addInitScript((digits) => {
        if (/^http/.test(location.protocol))
          localStorage['sojourn:settings'] ??= JSON.stringify({ version: 1, state: { digits } });
      }, digits);
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on(
      'request',
      (request) => /^http/.test(request.url()) && !request.url().startsWith(baseURL!) && faults.push(request.url()),
    );
    await page.goto('./');
    const app = new App(page);
    await expect(app.status).toContainText('solved in');
    await use(app);
    expect(faults).toEqual([]);
  },
});

export { expect };
