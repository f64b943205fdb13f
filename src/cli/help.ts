import { readFileSync } from 'node:fs';
import type { Palette } from '../report/palette.js';
import { COMMANDS, COMMON_OPTIONS } from './usage.js';
import type { CommandUsage, OptionUsage } from './usage.js';

type Row = readonly [string, string];

export function version(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

export function table(rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join('');
}

function optionRow([name, { short, value, summary }]: [string, OptionUsage]): Row {
  const shown = value === undefined ? '' : ` ${typeof value === 'string' ? value : value.join('|')}`;
  return [`${short ? `-${short},` : '   '} --${name}${shown}`, summary];
}

const examples = (rows: readonly Row[]): string => table(rows.map(([line, what]) => [`cproof ${line}`, `# ${what}`]));

export const synopsis = (name: string, { operands }: CommandUsage): string =>
  ['cproof', name, ...operands, '[OPTIONS]'].join(' ');

export function commandHelp(name: string, usage: CommandUsage, { bold }: Palette): string {
  return [
    `cproof ${name}: ${usage.summary}\n`,
    `${bold('Usage:')} ${synopsis(name, usage)}\n`,
    `${usage.details}\n`,
    `${bold('Options:')}\n${table(Object.entries({ ...usage.options, ...COMMON_OPTIONS }).map(optionRow))}`,
    `${bold('Examples:')}\n${examples(usage.examples)}`,
  ].join('\n');
}

export function overview({ bold }: Palette): string {
  const commands = Object.entries(COMMANDS);
  return [
    'cproof checks proofs that Constraint Handling Rules programs are confluent.\n',
    `${bold('Usage:')} cproof COMMAND [OPTIONS]\n`,
    `${bold('Commands:')}\n${table(commands.map(([name, usage]) => [[name, ...usage.operands].join(' '), usage.summary]))}`,
    `${bold('Examples:')}\n${examples(commands.slice(0, 3).map(([, usage]) => usage.examples[0]!))}`,
    'Each command has its own --help. cproof --version prints the version.\n',
  ].join('\n');
}
