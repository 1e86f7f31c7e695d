/** `--spec --random`: differential testing of an awk against the evaluator, on programs that the audit vouches for. */
import fc from "fast-check";
import { samples, type Sample } from "../../src/tools/random/programs.ts";
import { knownDifferences, requiredOutput } from "../../src/tools/random/reference.ts";
import { inParallel, shellWords, type AwkUnderTest, type Outcome } from "./awk-under-test.ts";
import type { Case } from "./cases.ts";

export interface RandomOptions {
  readonly count: number;
  readonly seed: number;
  /** Shrink and print every difference. */
  readonly verbose: boolean;
}

const PATIENCE_MS = 10_000;
/** Shrinking one difference ends after this long, with the smallest so far. */
const SHRINKING_MS = 60_000;
const MOST_SHRUNK = 12;

type Test = Pick<Case, "script" | "expected">;

interface Drawn {
  readonly number: number;
  /** With these, fast-check draws just this sample. */
  readonly parameters: { readonly seed: number; readonly numRuns: number; readonly unbiased: boolean };
  readonly sample: Sample;
  readonly test: Test;
}

/** Nothing unless POSIX fixes what the program does. Its locale is the POSIX one. */
function testOf(sample: Sample): Test | undefined {
  const required = requiredOutput(sample);
  if (!required) return undefined;
  const input = sample.lines.length > 0 ? `printf '%s\\n' ${shellWords(sample.lines)} | ` : "";
  return {
    script: `cat > p.awk <<'EOF'\n${sample.program}\nEOF\n${input}LC_ALL=C awk -f p.awk; echo "status $?"`,
    expected: `${required.output}status ${required.status}`,
  };
}

function asCase(
  name: string,
  { script, expected }: Test,
  { stdout, stderr }: Outcome,
  known: Iterable<string>,
): string {
  const comment = (title: string, text: string): string[] =>
    text === "" ? [] : [`# ${title}:`, text.slice(0, 1000).replace(/^/gm, "#   ")];
  const comments = [
    ...comment("It gave", stdout),
    ...comment("It said", stderr),
    ...Array.from(known, (each) => `# ${each}`),
  ];
  return [`## ${name}`, ...comments, script, "-----", expected, ""].join("\n");
}

/** Each program has a seed of its own, so that programs can run side by side and any can be drawn again. */
function* vouchedFor(arbitrary: fc.Arbitrary<Sample>, { count, seed: first }: RandomOptions): Generator<Drawn> {
  for (let number = 1, attempt = 0; number <= count; attempt++) {
    const parameters = { seed: (Math.imul(first, 0x9e3779b1) + attempt) | 0, numRuns: 1, unbiased: true };
    const [sample] = fc.sample(arbitrary, parameters);
    const test = testOf(sample);
    if (test) yield { number: number++, parameters, sample, test };
  }
}

/** Prints the differences as a file of cases, and returns whether there were none. */
export async function runRandom(
  awk: AwkUnderTest,
  options: RandomOptions,
  print: (text: string) => void,
): Promise<boolean> {
  const { count, seed, verbose } = options;
  const arbitrary = samples();
  awk.patience = PATIENCE_MS;
  print(`# --random=${count} --seed=${seed}\n`);
  const failures: (Drawn & { readonly complaint: string })[] = [];
  await inParallel(vouchedFor(arbitrary, options), async (each) => {
    const { passed, stderr } = await awk.run(each.test);
    if (!passed) failures.push({ ...each, complaint: stderr.replace(/\(.*?\)|\d+|\s/g, "") });
  });

  const shown = new Set<string>();
  let shrunk = 0;
  // A program that has the claim or the message of an earlier one is taken for the same fault.
  const explained = new Set<string>();
  for (const { number, parameters, sample, complaint } of failures.sort((a, b) => a.number - b.number)) {
    if (shrunk === MOST_SHRUNK && !verbose) break;
    const claims = knownDifferences(sample);
    if (!verbose && [complaint, ...claims.keys()].some((sign) => explained.has(sign))) continue;
    if (complaint !== "") explained.add(complaint);
    shrunk++;
    // A smaller program must not slip into a known difference that this one does not have.
    const passes = async (smaller: Sample): Promise<boolean> => {
      const test = testOf(smaller);
      if (!test || [...knownDifferences(smaller).keys()].some((claim) => !claims.has(claim))) return true;
      return (await awk.run(test)).passed;
    };
    const limits = { ...parameters, interruptAfterTimeLimit: SHRINKING_MS };
    const smallest = (await fc.check(fc.asyncProperty(arbitrary, passes), limits)).counterexample?.[0] ?? sample;
    const test = testOf(smallest) as Test;
    if (shown.has(test.script)) continue;
    shown.add(test.script);
    const known = knownDifferences(smallest);
    for (const claim of known.keys()) explained.add(claim);
    print(asCase(`random-${seed}-${number}`, test, await awk.run(test), known.values()));
  }
  if (failures.length > shown.size && !verbose)
    print(`${failures.length - shown.size} more programs differ. --verbose shrinks and prints them all.`);
  print(`Total: ${count - failures.length}/${count}`);
  return failures.length === 0;
}
