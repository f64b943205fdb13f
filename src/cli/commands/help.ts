import { usageOf } from '../arguments.js';
import { EXIT } from '../command.js';
import type { Context } from '../command.js';
import { commandHelp, overview } from '../help.js';

export function command({ operands: [name], out }: Context): number {
  out.write(name === undefined ? overview(out.palette) : commandHelp(name, usageOf(name), out.palette));
  return EXIT.ok;
}
