// An editor sends every Prolog file, and every Perl file too, as both end in .pl. Few of them are CHR programs.

export const declaresChr = (text: string): boolean => /\bchr_constraint\b|\blibrary\(\s*chr\s*\)/.test(text);

export const isChrProgram = (path: string, text: string): boolean => /\.chr$/i.test(path) || declaresChr(text);
