// Results as plain data: what `--json` prints and the API returns.

import type { CornerKind, CornerStatus, FileResult, ShownWitness, Verdict } from '../check/result.js';
import { describeCaveat, remedyFor } from '../print/caveats.js';
import type { CaveatKind } from '../trusted/caveats/index.js';
import type { Span } from '../trusted/chr/span.js';
import { severityOf } from '../trusted/syntax/diagnostic.js';
import type { Code, Diagnostic } from '../trusted/syntax/diagnostic.js';
import { positionOf } from '../print/position.js';
import { UNPRINTABLE } from '../print/text.js';

/** Lines and columns count from 1, and a column counts UTF-16 code units. The end is just past the last character. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface DiagnosticReport extends Location {
  readonly code: Code;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly related: readonly (Location & { readonly message: string })[];
  readonly notes: readonly { readonly title: string; readonly text: string }[];
}

export interface CornerReport {
  readonly kind: CornerKind;
  readonly name: string;
  readonly status: CornerStatus;
  /** The built-ins that its `exec` wings run, if it has any. */
  readonly builtins?: readonly string[];
  /** The line of its entry, if it has one. */
  readonly line?: number;
}

/** A way in which SWI-Prolog may depart from the model that the verdict is about. */
export interface CaveatReport extends Location {
  readonly kind: CaveatKind;
  readonly message: string;
  readonly ruledOutBy: string;
}

export interface FileReport {
  readonly path: string;
  /** Absent from a listing of corners that succeeded, and from a library that checks. */
  readonly verdict?: Verdict;
  readonly library?: true;
  readonly assumptions: readonly string[];
  /** Present if confluence or local confluence is proved. */
  readonly caveats?: readonly CaveatReport[];
  readonly evaluatesBodyArithmetic?: true;
  /** The statement's items that change what a step is, as they are written. */
  readonly semantics?: readonly string[];
  /** The verdict is `confluent`, by decreasing diagrams: runs may not end. */
  readonly mayNotTerminate?: true;
  readonly rules?: number;
  readonly corners: readonly CornerReport[];
  readonly diagnostics: readonly DiagnosticReport[];
  readonly witness?: ShownWitness;
}

export function locationOf({ source, start, end }: Span): Location {
  const [from, to] = [positionOf(source, start), positionOf(source, end)];
  return { file: source.path, line: from.line, column: from.column, endLine: to.line, endColumn: to.column };
}

function diagnosticReport(diagnostic: Diagnostic): DiagnosticReport {
  const { code, message, span, related = [], notes = [] } = diagnostic;
  return {
    code,
    severity: severityOf(diagnostic),
    message,
    ...locationOf(span),
    related: related.map((other) => ({ message: other.message, ...locationOf(other.span) })),
    notes,
  };
}

const caveatReports = ({ conclusion }: FileResult): CaveatReport[] | undefined =>
  conclusion?.caveats?.map((caveat) => ({
    kind: caveat.kind,
    message: describeCaveat(caveat),
    ruledOutBy: remedyFor(caveat),
    ...locationOf(caveat.span),
  }));

/** The report of a result, with a command's own `extra` fields. */
export function reportOf<Extra extends object = object>(result: FileResult, extra?: Extra): FileReport & Extra {
  const { path, verdict, library, assumptions, evaluatesBodyArithmetic, semantics, rules, witness } = result;
  const corners = result.corners.map(({ kind, name, status, builtins, span }) => ({
    kind,
    name,
    status,
    ...(builtins.length > 0 && { builtins }),
    ...(span && { line: positionOf(span.source, span.start).line }),
  }));
  const diagnostics = result.diagnostics.map(diagnosticReport);
  const caveats = caveatReports(result);
  const report = {
    path,
    verdict,
    library,
    assumptions,
    caveats,
    evaluatesBodyArithmetic,
    semantics,
    mayNotTerminate: result.mayNotTerminate,
    rules,
    corners,
    diagnostics,
    witness,
  };
  const fields = Object.entries({ ...report, ...extra }).filter(([, value]) => value !== undefined);
  return Object.fromEntries(fields) as FileReport & Extra;
}

/** One line of JSON. It escapes the characters that JSON allows raw but a terminal would obey. */
export function printJson(value: object): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value).replace(UNPRINTABLE, escape)}\n`;
}
