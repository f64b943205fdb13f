import type { FileResult } from '../../src/check/result.js';

/** The span between « and » in a text. */
export function marked(text: string, path = 'p.cproof') {
  return { source: { path, text: text.replace(/[«»]/g, '') }, start: text.indexOf('«'), end: text.indexOf('»') - 1 };
}

export const result = (fields: Partial<FileResult>): FileResult => ({
  path: 'p.cproof',
  verdict: 'confluent',
  assumptions: [],
  corners: [],
  diagnostics: [],
  ...fields,
});
