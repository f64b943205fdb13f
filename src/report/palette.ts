import picocolors from 'picocolors';

export type Paint = (text: string) => string;

export type Palette = Readonly<Record<'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'blue' | 'cyan', Paint>>;

const same: Paint = (text) => text;

export const PLAIN: Palette = { bold: same, dim: same, red: same, yellow: same, green: same, blue: same, cyan: same };

export const COLOURFUL: Palette = picocolors.createColors(true);
