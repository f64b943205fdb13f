import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { COIN, COIN_CLAIM, ROOT, cproof, folderWith, program } from '../cli/support.js';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

const MARKUP = '</pre></svg><script>window.ran = 1</script><img src=x>&amp;';

const folder = folderWith({
  'coin.chr': COIN,
  'coin.cproof': `program "coin.chr".\n${COIN_CLAIM}`,
  'odd.chr': program('p/1', `one @ p(a) <=> p('${MARKUP}').`, 'two @ p(a) <=> true.'),
  '<b>.cproof': `program "odd.chr".\ncorner one(p) vs two(p) % ${MARKUP}\n  todo.\n`,
});

describe('the report in Chromium', { skip: !executablePath && 'no chromium is on PATH' }, () => {
  let browser: Browser;
  before(async () => (browser = await (await import('playwright-core')).chromium.launch({ executablePath })));
  after(() => browser.close());

  async function open(proof: string, width = 1200) {
    await cproof(folder, ['report', proof, '-o', 'page.html']);
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    const events: string[] = [];
    page.on('request', (request) => events.push(request.url())).on('console', (message) => events.push(message.text()));
    const url = pathToFileURL(join(folder, 'page.html')).href;
    await page.goto(url);
    assert.deepEqual(events, [url], 'the page asks for nothing and logs nothing');
    return page;
  }

  test('has the theorem, the program, the corners, and a diagram for each case', async () => {
    const page = await open(join(ROOT, 'proofs/interval.cproof'));
    assert.match(await page.innerText('.theorem'), /^Theorem\s+The program is confluent\./);
    assert.match(await page.innerText('#program'), /r4 @ q\(X\)/);
    await page.click('#corners a:has-text("r1(p) vs r2(p)")');
    const captions = await page.locator('.corner:target figcaption').allInnerTexts();
    assert.deepEqual(
      captions.map((caption) => /X >= 0|0 >= X/.exec(caption)?.[0]),
      ['X >= 0', '0 >= X'],
    );
    assert.equal(await page.locator('.corner:target svg').count(), 2);
  });

  test('keeps each text of a diagram inside the picture and clear of the others', async () => {
    const page = await open(join(ROOT, 'proofs/viterbi.cproof'));
    const pictures = await page.$$eval('svg', (all) =>
      all.map((svg) =>
        [svg, ...svg.querySelectorAll('rect, .label, circle')].map((part) => part.getBoundingClientRect().toJSON()),
      ),
    );
    assert.equal(pictures.length, 8);
    for (const [frame, ...parts] of pictures) {
      for (const a of parts) {
        assert.equal(
          a.left >= frame.left && a.right <= frame.right && a.top >= frame.top && a.bottom <= frame.bottom,
          true,
        );
        const overlaps = parts.filter(
          (b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom,
        );
        assert.deepEqual(overlaps, [a]);
      }
    }
  });

  test('fits a phone', async () => {
    const page = await open(join(ROOT, 'proofs/viterbi.cproof'), 390);
    assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 390);
  });

  test('draws a counterexample', async () => {
    const page = await open('coin.cproof');
    assert.match((await page.textContent('#counterexample svg'))!, /≉[^]*toss[^]*heads[^]*tails/);
  });

  test("marks an open corner, and shows a user's markup as text", async () => {
    const page = await open('<b>.cproof');
    assert.equal(await page.innerText('h1'), '<b>.cproof');
    assert.match(await page.innerText('.theorem'), /^Claim, not proved/);
    assert.equal(await page.innerText('.corner.unproved .badge'), 'todo');
    assert.equal((await page.innerText('.corner.unproved pre')).includes(MARKUP), true);
    assert.equal((await page.textContent('.corner.unproved svg'))!.includes('</svg><script>'), true);
    assert.equal(await page.locator('script, img').count(), 0);
  });
});
