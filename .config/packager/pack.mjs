// Writes the VS Code extension as cproof-VERSION.vsix, in the root of the checkout.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { ROOT } from '../bundle.mjs';
import { layOutExtension } from '../extension.mjs';

const folder = mkdtempSync(join(tmpdir(), 'cproof-vsix-'));
try {
  const { name, version } = await layOutExtension(folder);
  await createVSIX({
    cwd: folder,
    packagePath: join(ROOT, `${name}-${version}.vsix`),
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
} finally {
  rmSync(folder, { recursive: true });
}
