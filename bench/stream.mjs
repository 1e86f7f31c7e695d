// Passes copies of a file from a Node stream through `transform` to a slow reader:  node bench/stream.mjs FILE COPIES
import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { setTimeout } from "node:timers/promises";
import { transform } from "pawk";

const [file, copies] = process.argv.slice(2);

async function* source() {
  for (let i = 0; i < Number(copies); i++) yield* createReadStream(file);
}

async function readSlowly(output) {
  for await (const chunk of output) await setTimeout(chunk.length / 65536);
}

await pipeline(source, transform("{ print NR, $0 }"), readSlowly);
