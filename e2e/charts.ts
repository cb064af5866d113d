import type { App } from './app';

/** Downloads the chart on screen through its export menu. */
export function exportChart(app: App, format: 'PNG' | 'SVG' | 'CSV') {
  return app.download(async () => {
    await app.button('Export chart').click();
    await app.page.getByRole('menuitem', { name: format, exact: true }).click();
  });
}
