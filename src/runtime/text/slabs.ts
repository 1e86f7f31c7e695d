/**
 * Small arrays of bytes, cut from shared slabs. A buffer of its own costs each a microsecond, which counts where a
 * program makes many small arrays. A slab lives as long as any of its pieces, so slabs are small too.
 */
const SLAB_BYTES = 8192;
const LARGEST_PIECE = 512;

let slab = new ArrayBuffer(0);
let used = 0;

export function newBytes(length: number): Uint8Array {
  if (length > LARGEST_PIECE) return new Uint8Array(length);
  if (used + length > slab.byteLength) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  const bytes = new Uint8Array(slab, used, length);
  used += (length + 7) & ~7;
  return bytes;
}
