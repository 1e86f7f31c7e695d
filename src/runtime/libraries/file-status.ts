/** The elements that stat() gives a file. */
import { FILE_TYPE, type FileStatus } from "../../host/host.ts";

/** By the bits of the mode: the word for it, and the letter that `ls -l` shows. */
const TYPES: Readonly<Record<number, readonly [word: string, letter: string]>> = {
  0o010000: ["fifo", "p"],
  0o020000: ["chardev", "c"],
  0o040000: ["directory", "d"],
  0o060000: ["blockdev", "b"],
  0o100000: ["file", "-"],
  0o120000: ["symlink", "l"],
  0o140000: ["socket", "s"],
};

const BLOCK_BYTES = 512;

function permissions(mode: number): string {
  const ofClass = (shift: number, specialBit: number, special: string): string => {
    const [read, write, execute] = [4, 2, 1].map((bit) => ((mode >> shift) & bit) !== 0);
    const last = mode & specialBit ? (execute ? special : special.toUpperCase()) : execute ? "x" : "-";
    return (read ? "r" : "-") + (write ? "w" : "-") + last;
  };
  return ofClass(6, 0o4000, "s") + ofClass(3, 0o2000, "s") + ofClass(0, 0o1000, "t");
}

/** The numbers of a device are taken apart as Linux puts them together. */
function deviceOf(rdev: number): Record<string, number> {
  return { rdev, major: (rdev >>> 8) & 0xfff, minor: (rdev & 0xff) | ((rdev >>> 12) & 0xfff00) };
}

export function elementsOf(name: string, status: FileStatus): Record<string, string | number> {
  const { identity: _, linkTarget, rdev, ...numbers } = status;
  const [type, letter] = TYPES[status.mode & FILE_TYPE] ?? ["unknown", "?"];
  return {
    name,
    ...numbers,
    devbsize: BLOCK_BYTES,
    ...(type.endsWith("dev") && deviceOf(rdev)),
    pmode: letter + permissions(status.mode),
    ...(linkTarget !== undefined && { linkval: linkTarget }),
    type,
  };
}
