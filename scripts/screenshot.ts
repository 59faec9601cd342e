// Writes assets/screenshot.png: the built app, after it has compared the two trees of the examples.
import path from 'node:path';
import { messageOf } from '../common/errors';
import { EXAMPLES } from '../common/examples';
import { PROJECT_FOLDER, withApp } from './desktop/driver';

withApp(async (app) => {
  const { page } = app;
  await app.menu('theme-light');
  await app.resize(1280, 860);
  await page
    .getByRole('button', { name: EXAMPLES.find(({ id }) => id === 'trees')!.title })
    .click();
  await page.getByText('the two bounds met').waitFor();
  await page.getByLabel('By name').check();
  await page.getByText('Most different by name').waitFor();
  await page.mouse.move(0, 0);
  await page.screenshot({ path: path.join(PROJECT_FOLDER, 'assets', 'screenshot.png') });
}).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
