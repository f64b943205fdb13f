// Results as a SARIF 2.1.0 log, for code scanning.

import { createHash } from 'node:crypto';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ArtifactLocation, Location, Log, Message, Result } from 'sarif';
import type { FileResult } from '../check/result.js';
import type { Span } from '../trusted/chr/span.js';
import { severityOf } from '../trusted/syntax/diagnostic.js';
import type { Code, Diagnostic } from '../trusted/syntax/diagnostic.js';
import { findingsOnRules } from './blame.js';
import { capped } from './cap.js';
import type { Finding } from './cap.js';
import { messageWithNotes } from './diagnostic.js';
import { locationOf } from './json.js';
import { printable } from '../print/text.js';

const BASE = 'SRCROOT';

type Descriptions = Readonly<Record<Code, { readonly summary: string; readonly details: string }>>;

/** SARIF reads `{0}` as a placeholder and `[text](target)` as a link. */
const escaped = (text: string): string => printable(text).replace(/[{}]/g, '$&$&').replaceAll('](', '] (');

const messageOf = (text: string): Message => ({ text: escaped(text) });

const sentenceOf = (phrase: string): string => `${phrase.charAt(0).toUpperCase()}${phrase.slice(1)}.`;

const encodePath = (path: string): string => path.split(sep).map(encodeURIComponent).join('/');

/** Node leaves some characters in a file URL that a URI may not hold. */
const uriOf = (path: string): string => pathToFileURL(path).href.replace(/[[\]|^]/g, encodeURIComponent);

/** Relative to the root if it lies below it. SARIF allows no `..` in a URI. */
function artifactOf(path: string, root: string): ArtifactLocation {
  const inside = relative(root, resolve(root, path));
  const isOutside = inside === '' || inside.split(sep)[0] === '..' || isAbsolute(inside);
  return isOutside ? { uri: uriOf(resolve(root, path)) } : { uri: encodePath(inside), uriBaseId: BASE };
}

function sarifLocation(span: Span, root: string): Location {
  const { file, line, column, endLine, endColumn } = locationOf(span);
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation: artifactOf(file, root), region } };
}

/** The titles of the notes that say which part of a proof a diagnostic is about. */
const SUBJECTS = ['corner', 'lemma', 'proving'];

/** What a service knows each finding by, from one commit to the next. No line number has a part in it. */
function fingerprintsOf(findings: readonly Finding[], root: string): string[] {
  const seen = new Map<string, number>();
  return findings.map(({ path, diagnostic: { code, message, notes = [] }, isCount }) => {
    const about = isCount ? [] : [message, notes.filter(({ title }) => SUBJECTS.includes(title))];
    const identity = JSON.stringify([artifactOf(path, root).uri, code, ...about]);
    seen.set(identity, (seen.get(identity) ?? 0) + 1);
    return `${createHash('sha256').update(identity).digest('hex').slice(0, 16)}:${seen.get(identity)}`;
  });
}

/** The log of a run in the folder `root`. Each file's verdict and assumptions are properties of its artifact. */
export function sarifOf(
  results: readonly FileResult[],
  version: string,
  root: string,
  descriptions: Descriptions,
): Log {
  const findings = capped(results.flatMap(findingsOnRules));
  const fingerprints = fingerprintsOf(findings, root);
  const diagnostics = findings.map(({ diagnostic }) => diagnostic);
  const codes = [...new Set(diagnostics.map(({ code }) => code))];
  const resultOf = (diagnostic: Diagnostic, index: number): Result => ({
    ruleId: diagnostic.code,
    ruleIndex: codes.indexOf(diagnostic.code),
    level: severityOf(diagnostic),
    message: messageOf(messageWithNotes(diagnostic)),
    locations: [sarifLocation(diagnostic.span, root)],
    // GitHub reads this key and no other.
    partialFingerprints: { primaryLocationLineHash: fingerprints[index]! },
    relatedLocations: (diagnostic.related ?? []).map(({ span, message }, id) => ({
      id,
      ...sarifLocation(span, root),
      message: messageOf(message),
    })),
  });
  const rules = codes.map((id) => ({
    id,
    shortDescription: { text: escaped(sentenceOf(descriptions[id].summary)) },
    fullDescription: { text: escaped(descriptions[id].details) },
    help: { text: `For a failing and a mended example, run: cproof explain ${id}` },
  }));
  const byPath = new Map(results.map((result) => [resolve(root, result.path), result]));
  const artifacts = [...byPath].map(
    ([path, { verdict, assumptions, evaluatesBodyArithmetic, semantics, mayNotTerminate }]) => ({
      location: artifactOf(path, root),
      properties: { verdict, assumptions, evaluatesBodyArithmetic, semantics, mayNotTerminate },
    }),
  );
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'cproof', version, rules } },
        originalUriBaseIds: { [BASE]: { uri: uriOf(root).replace(/\/?$/, '/') } },
        columnKind: 'utf16CodeUnits',
        artifacts,
        results: diagnostics.map(resultOf),
      },
    ],
  };
}
