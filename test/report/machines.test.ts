import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { EXPLANATIONS } from '../../src/cli/explanations/index.js';
import { wholeFile } from '../../src/disk/files.js';
import { renderAnnotations } from '../../src/report/github.js';
import { printJson, reportOf } from '../../src/report/json.js';
import { sarifOf } from '../../src/report/sarif.js';
import { marked, result } from './support.js';

const PATH = 'a, b/é:100% #1.cproof';
const failing = result({
  path: PATH,
  verdict: 'unproved',
  assumptions: ['it terminates'],
  diagnostics: [
    {
      code: 'ends-differ',
      message: "'50%\u202e' is not {0} or [x](y)",
      span: marked('\n😀 «step»', PATH),
      related: [{ span: marked('«r @ a\n<=> b»', '../up [1]/p.chr'), message: 'the rule' }],
      notes: [{ title: 'state', text: 'one\n::error::two\r' }],
    },
    { code: 'no-example', message: 'none', span: wholeFile(PATH) },
  ],
});

test('JSON has the fields of the contract, and no raw control character', () => {
  const text = printJson({ files: [reportOf(failing)] });
  assert.doesNotMatch(text.trimEnd(), /[\p{Cc}\p{Bidi_Control}]/u);
  const [file] = JSON.parse(text).files;
  assert.deepEqual(Object.keys(file), ['path', 'verdict', 'assumptions', 'corners', 'diagnostics']);
  const { code, severity, message, line, column, endColumn } = file.diagnostics[0];
  assert.deepEqual(
    [code, severity, message, line, column, endColumn],
    ['ends-differ', 'error', failing.diagnostics[0]!.message, 2, 4, 8],
  );
});

test('an annotation is one line, whatever its path and text hold', () => {
  const lines = renderAnnotations([failing], '::cproof-log::\n::error::in the log\n', process.cwd()).split('\n');
  assert.equal(
    lines[0],
    '::error file=a%2C b/é%3A100%25 #1.cproof,line=2,endLine=2,col=4,endColumn=8,title=cproof ends-differ::' +
      "'50%25\\x202e\\' is not {0} or [x](y)%0Astate:%0Aone%0A::error::two%0A../up [1]/p.chr:1:1: the rule",
  );
  assert.match(lines[1]!, /^::warning file=/);
  const token = /^::stop-commands::(.+)$/.exec(lines[2]!)![1];
  assert.equal(lines.indexOf(`::${token}::`), lines.length - 2);
});

const root = resolve('/some/my project');
const log = JSON.parse(printJson(sarifOf([failing, result({})], '1.2.3', root, EXPLANATIONS)));

test('SARIF is valid against the schema of 2.1.0', () => {
  const require = createRequire(createRequire(import.meta.url).resolve('@microsoft/jest-sarif'));
  const Ajv = require('ajv');
  const ajv = new Ajv({ schemaId: 'auto', format: 'full' }).addMetaSchema(
    require('ajv/lib/refs/json-schema-draft-04.json'),
  );
  const validate = ajv.compile(require('./schemas/sarif-2.1.0-rtm.5.json'));
  assert.ok(validate(log), JSON.stringify(validate.errors));
  assert.equal(validate(JSON.parse(printJson(sarifOf([], '1.2.3', root, EXPLANATIONS)))), true);
  log.runs[0].results[1].level = 'fatal';
  assert.equal(validate(log), false);
});

test("SARIF's URIs, columns and messages follow the standard", () => {
  const [{ results, originalUriBaseIds, columnKind, artifacts }] = log.runs;
  const { artifactLocation, region } = results[0].locations[0].physicalLocation;
  const base = originalUriBaseIds[artifactLocation.uriBaseId].uri;
  assert.equal(fileURLToPath(new URL(artifactLocation.uri, base)), resolve(root, PATH));
  assert.equal(results[0].relatedLocations[0].physicalLocation.artifactLocation.uri, 'file:///some/up%20%5B1%5D/p.chr');
  assert.deepEqual(
    [columnKind, region],
    ['utf16CodeUnits', { startLine: 2, startColumn: 4, endLine: 2, endColumn: 8 }],
  );
  assert.match(results[0].message.text, /is not \{\{0\}\} or \[x\] \(y\)/);
  assert.deepEqual(artifacts[0].properties, { verdict: 'unproved', assumptions: ['it terminates'] });
});

test("SARIF's rules are described in the words of `explain`", () => {
  const stuck = result({ diagnostics: [{ ...failing.diagnostics[0]!, code: 'unwritable-file' }] });
  const [rule] = sarifOf([stuck], '1.2.3', root, EXPLANATIONS).runs[0]!.tool.driver.rules!;
  assert.equal(rule!.shortDescription!.text, 'A file cannot be written.');
  assert.equal(rule!.fullDescription!.text, EXPLANATIONS['unwritable-file'].details);
});
