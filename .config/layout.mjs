// ESLint rules for the layout of src/: which file may import which.

import { existsSync, readFileSync } from 'node:fs';
import { posix, relative, sep } from 'node:path';
import { URL, fileURLToPath } from 'node:url';
import ts from 'typescript';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** The parts of src/. Each imports only from itself and from those before it. */
const PARTS = [
  'trusted/chr/',
  'trusted/syntax/',
  'trusted/kernel/',
  'trusted/statement/',
  'trusted/',
  'print/',
  'proposers/',
  'disk/',
  'sampling/',
  'check/',
  'prolog/',
  'refute/',
  'prove/',
  'infer/',
  'report/',
  'lsp/',
  'vscode/',
  'cli/',
  'index.ts',
].map((part) => `src/${part}`);

const KERNEL = 'src/trusted/kernel/';

const partOf = (file) => PARTS.find((part) => file.startsWith(part));

/** The imports and re-exports of a file, lazy ones and those of types too. A target is a package, or a path from ROOT. */
function importsOf(file, text) {
  return ts.preProcessFile(text).importedFiles.map(({ fileName, pos }) => {
    const isPackage = !fileName.startsWith('.');
    const target = isPackage ? fileName : posix.join(posix.dirname(file), fileName).replace(/\.js$/, '.ts');
    return { target, isPackage, offset: pos };
  });
}

function boundaryFault(file, { target, isPackage }) {
  const [from, to] = [partOf(file), partOf(target)];
  if (isPackage) {
    const isParser = from === 'src/trusted/syntax/' && ['moo', 'nearley'].includes(target);
    return file.startsWith('src/trusted/') && !isParser ? `Trusted code may not import ${target}.` : undefined;
  }
  if (!from || !to) return `${from ? target : file} has no place in .config/layout.mjs.`;
  if (PARTS.indexOf(to) > PARTS.indexOf(from)) return `${from} may not import from ${to}, which comes after it.`;
  if (from === KERNEL && to === 'src/trusted/syntax/') return 'The kernel knows nothing of syntax.';
  if (to === KERNEL && from !== KERNEL && target !== `${KERNEL}index.ts`) return 'Enter the kernel by its index.ts.';
  return undefined;
}

const targetsByFile = new Map();

function targetsOf(file) {
  if (!targetsByFile.has(file)) {
    const text = existsSync(ROOT + file) ? readFileSync(ROOT + file, 'utf8') : '';
    const local = importsOf(file, text).filter(({ isPackage }) => !isPackage);
    targetsByFile.set(
      file,
      local.map(({ target }) => target),
    );
  }
  return targetsByFile.get(file);
}

/** Searches breadth first, so it names the shortest way from the target back to the file. */
function circleFault(file, { target, isPackage }) {
  if (isPackage) return undefined;
  const routes = new Map([[target, [file, target]]]);
  for (const [reached, route] of routes) {
    if (reached === file) return `These files import each other: ${route.join(' -> ')}`;
    for (const next of targetsOf(reached)) if (!routes.has(next)) routes.set(next, [...route, next]);
  }
  return undefined;
}

/** A rule that reports each import for which `faultOf` gives a message. */
const ruleOnImports = (faultOf) => ({
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const file = relative(ROOT, filename).replaceAll(sep, '/');
      for (const imported of importsOf(file, sourceCode.text)) {
        const message = faultOf(file, imported);
        if (message) context.report({ message, loc: sourceCode.getLocFromIndex(imported.offset) });
      }
    },
  }),
});

export default { rules: { boundaries: ruleOnImports(boundaryFault), 'no-circles': ruleOnImports(circleFault) } };
