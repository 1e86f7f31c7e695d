/** The generator behind rand(): xoshiro128** by Blackman and Vigna, seeded from all the bits of a double. */

const rotate = (word: number, count: number): number => (word << count) | (word >>> (32 - count));

export class Random {
  seed = 1;
  private readonly state = new Int32Array(4);

  constructor() {
    this.reseed(1);
  }

  reseed(seed: number): void {
    this.seed = seed;
    const halves = new Int32Array(Float64Array.of(seed + 0 || 0).buffer);
    let mixed = 0;
    for (let i = 0; i < 8; i++) {
      mixed = (mixed + halves[i % 2] + 0x9e3779b9) | 0;
      mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
      mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
      this.state[i % 4] = mixed ^= mixed >>> 16;
    }
  }

  private word(): number {
    const { state } = this;
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result;
  }

  next(): number {
    return ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6)) / 2 ** 53;
  }
}
