import fs from 'node:fs';
import path from 'node:path';

const onPath = (process.env.PATH ?? '')
  .split(path.delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => path.join(folder, name)));

const CHROMIUM = process.env.VERNAL_TEST_CHROMIUM ?? onPath.find((file) => fs.existsSync(file));

/** A test that is given a page in real Chromium. Without one it counts as skipped. */
export function browserTest(test, name, body) {
  (CHROMIUM ? test : test.skip)(name, async () => {
    const { chromium } = await import('playwright-core');
    const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
    const browser = await chromium.launch({ executablePath: CHROMIUM, args });
    try {
      await body(await browser.newPage({ viewport: { width: 1200, height: 800 } }));
    } finally {
      await browser.close();
    }
  });
}
