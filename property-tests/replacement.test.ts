// Editing real files in place, with a fault at each call that the replacement makes of the system.
import fc from "fast-check";
import * as fs from "node:fs";
import { expect, test, vi } from "vitest";
import { AwkRuntimeError, run } from "../src/index.ts";
import { nodeHost } from "../src/node.ts";
import { temporaryDirectory } from "../test/support/shell.ts";
import { check, pick, SCALE } from "./support/check.ts";
import { filePrograms, operandLists, smallFiles, spelled } from "./support/file-jobs.ts";

/** While it is set, `before` sees each call that changes something, and may throw in its place. */
const system = vi.hoisted(() => ({ before: undefined as undefined | ((name: string, args: never[]) => void) }));

vi.mock("node:fs", async (original) => {
  const real = await original<Record<string, (...args: unknown[]) => unknown>>();
  const names = "open write fchown fchmod fsync close link copyFile rename rm".split(" ");
  const watched = names.map((name) => [
    `${name}Sync`,
    (...args: never[]) => {
      system.before?.(name, args);
      // Waiting for the disk would only slow the test.
      return name === "fsync" ? undefined : real[`${name}Sync`](...args);
    },
  ]);
  return { ...real, ...Object.fromEntries(watched) };
});

const fault = (code: string) => Object.assign(new Error(`${code}: injected`), { code });

interface Disk {
  /** Call number `at` fails. After a crash, so does every later one. */
  at: number;
  crashes: boolean;
  /** As on Windows when the file is open, and as on FAT. */
  refusesRenameOverFile: boolean;
  lacksLinks: boolean;
}

test.runIf(process.platform === "linux")("wherever a replacement stops, the old text or the new is whole", () => {
  const directory = temporaryDirectory();

  function edit(program: string, operands: string[], texts: Record<string, string>, suffix: string, disk: Disk) {
    for (const name of fs.readdirSync(directory)) fs.rmSync(`${directory}/${name}`);
    for (const name of ["f", "g"]) fs.writeFileSync(`${directory}/${name}`, texts[name]);
    fs.symlinkSync("f", `${directory}/link`);
    const unsynced = new Set<string>();
    const pathOf = (descriptor: number) => fs.readlinkSync(`/proc/self/fd/${descriptor}`);
    let [calls, failed] = [0, false];
    system.before = (name, [first, second]) => {
      const isOfInput = name === "open" && !`${first}`.includes(".pawk-");
      if (isOfInput) return;
      const isFaulty = calls === disk.at || (disk.crashes && calls > disk.at);
      // A close that fails has closed the file all the same.
      if (name !== "close" && (calls++, isFaulty)) throw fault("EIO");
      if (name === "link" && disk.lacksLinks) throw fault("EPERM");
      if (name === "write") unsynced.add(pathOf(first));
      if (name === "copyFile") unsynced.add(`${second}`);
      if (name === "fsync") unsynced.delete(pathOf(first));
      if (name !== "rename") return;
      expect(unsynced).not.toContain(`${first}`);
      if (disk.refusesRenameOverFile && fs.existsSync(second)) throw fault("EPERM");
    };
    try {
      const args = operands.map((operand) => (/^\w+$/.test(operand) ? `${directory}/${operand}` : operand));
      run(`@include "inplace"\n${program}`, {
        args,
        input: texts["-"],
        variables: { "inplace::suffix": suffix },
        host: nodeHost(),
      });
    } catch (error) {
      if (!(error instanceof AwkRuntimeError)) throw error;
      failed = true;
    } finally {
      system.before = undefined;
    }
    const names = fs.readdirSync(directory).filter((name) => name !== "link");
    return {
      calls,
      failed,
      files: Object.fromEntries(names.map((name) => [name, fs.readFileSync(`${directory}/${name}`, "utf8")])),
    };
  }

  const disks = fc.record({ crashes: fc.boolean(), refusesRenameOverFile: fc.boolean(), lacksLinks: fc.boolean() });
  let faults = 0;
  check(
    60,
    fc.property(
      filePrograms,
      operandLists("link"),
      smallFiles,
      pick("", ".bak"),
      disks,
      (text, operands, texts, suffix, disk) => {
        const program = spelled(text, {});
        const sound = edit(program, operands, texts, suffix, { ...disk, at: Infinity });
        const usual = { at: Infinity, crashes: false, refusesRenameOverFile: false, lacksLinks: false };
        expect(sound).toMatchObject({ failed: false, files: edit(program, operands, texts, suffix, usual).files });
        expect(Object.keys(sound.files).filter((name) => name.startsWith(".pawk-"))).toEqual([]);
        for (let at = 0; at < sound.calls; at++, faults++) {
          const { files } = edit(program, operands, texts, suffix, { ...disk, at });
          for (const name of ["f", "g"]) {
            const wholeTexts = suffix === "" ? [texts[name], sound.files[name]] : [texts[name]];
            const places = disk.refusesRenameOverFile || suffix !== "" ? Object.values(files) : [files[name]];
            expect(places.some((each) => wholeTexts.includes(each))).toBe(true);
          }
        }
      },
    ),
  );
  expect(faults).toBeGreaterThan(500 * SCALE);
});
