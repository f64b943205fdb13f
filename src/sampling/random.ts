/** Called, it gives a number from 0 up to 1, as `Math.random` does. */
export interface Random {
  (): number;
  /** An integer from 0 up to, but not including, the limit. */
  below(limit: number): number;
  pick<T>(items: readonly T[]): T;
  chance(probability: number): boolean;
}

/** A repeatable generator: a Weyl sequence through a 32-bit mixer. */
export function random(seed: number): Random {
  let state = Math.imul(seed, 0x2c1b3c6d);
  const next = (): number => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  const below = (limit: number): number => Math.floor(next() * limit);
  return Object.assign(next, {
    below,
    pick: <T>(items: readonly T[]): T => items[below(items.length)]!,
    chance: (probability: number): boolean => next() < probability,
  });
}
