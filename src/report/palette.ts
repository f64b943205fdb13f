export type Paint = (text: string) => string;

export type Palette = Readonly<Record<'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'blue' | 'cyan', Paint>>;

const same: Paint = (text) => text;

export const PLAIN: Palette = { bold: same, dim: same, red: same, yellow: same, green: same, blue: same, cyan: same };

/** Loads picocolors only when it is needed: loading it opens `process.stdout`, which takes milliseconds. */
export async function colourful(): Promise<Palette> {
  return (await import('picocolors')).default.createColors(true);
}
