// Measures how many corners `prove` closes with their entries taken out: `node --import tsx test/prove/gallery-rate.ts`.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { checkFile } from '../../src/check/file.js';
import type { FileResult } from '../../src/check/result.js';
import { diskFiles } from '../../src/disk/files.js';
import { proveFile } from '../../src/prove/index.js';
import { without } from './support.js';

const folder = process.argv[2] ?? 'proofs/gallery';
const count = ({ corners }: FileResult, ...statuses: string[]): number =>
  corners.filter(({ status }) => statuses.includes(status)).length;

const totals = { corners: 0, closed: 0, files: 0, same: 0 };
for (const name of readdirSync(folder)
  .filter((file) => file.endsWith('.cproof'))
  .sort()) {
  const path = join(folder, name);
  const written = checkFile(path, diskFiles);
  const found = proveFile(path, without(path, 'corner', 'remaining', 'notConfluent'));
  const corners = written.corners.length - count(written, 'commutes');
  const closed = corners === 0 ? 0 : count(found, 'inconsistent', 'joinable', 'split');
  totals.corners += corners;
  totals.closed += closed;
  totals.files++;
  totals.same += Number(found.verdict === written.verdict);
  console.log(
    `${name.padEnd(32)} ${`${closed} of ${corners}`.padStart(10)}  ${written.verdict}, found ${found.verdict}`,
  );
}
const share = ((100 * totals.closed) / totals.corners).toFixed(1);
console.log(`closed ${totals.closed} of ${totals.corners} corners (${share}%)`);
console.log(`reached the file's verdict for ${totals.same} of ${totals.files} files`);
