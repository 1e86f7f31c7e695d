/**
 * Under `--csv`, warns once if the program reads a field that is not there, and the rows plainly have another
 * separator.
 */
import { FIELD_START, step, USUAL_SEPARATORS, type Quoting } from "../../csv/quoting.ts";
import type { Messages } from "../../messages.ts";
import type { Fields } from "../../records/fields.ts";
import type { Settings } from "../../settings.ts";
import { separatorAdvice } from "./header-advice.ts";

export interface SeparatorCheckContext {
  readonly settings: Pick<Settings, "highestField">;
  readonly fields: Pick<Fields, "onMissing">;
  readonly messages: Messages;
  readonly getline: { latestPlace(): { readonly file: string } | undefined };
}

/** An input is judged by its first rows, once it has shown a few or has ended. */
const FEWEST_ROWS = 3;
const MOST_ROWS = 10;

function countFields(bytes: Uint8Array, start: number, end: number, separator: string): number {
  const code = separator.charCodeAt(0);
  let count = 1;
  for (let at = start, state: Quoting = FIELD_START; at < end; at++)
    if ((state = step(state, bytes[at], code)) === FIELD_START) count++;
  return count;
}

/** The most rows that agree on a number of fields above 1. */
function agreement(counts: readonly number[]): number {
  return Math.max(...counts.map((count) => (count > 1 ? counts.filter((other) => other === count).length : 0)));
}

/** The first rows of one input. */
export class Sample {
  /** The program has read a field that one of its rows does not have. */
  lacksField = false;
  private ended = false;
  /** The number of fields in each row: as it is read, and as each usual separator would give it. */
  private readonly counts: number[] = [];
  private readonly countsBy = new Map(Array.from(USUAL_SEPARATORS.keys(), (other) => [other, [] as number[]]));

  /** `changed` is called whenever there is more to judge by. */
  constructor(private readonly changed: () => void) {}

  get isComplete(): boolean {
    return this.ended || this.counts.length >= MOST_ROWS;
  }

  add(bytes: Uint8Array, start: number, end: number, separator: string): void {
    if (start === end) return;
    this.counts.push(countFields(bytes, start, end, separator));
    for (const [other, counts] of this.countsBy) counts.push(countFields(bytes, start, end, other));
    this.changed();
  }

  end(): void {
    this.ended = true;
    this.changed();
  }

  /** The separator that splits most of the rows alike, where the one in use does not. */
  otherSeparator(): string | undefined {
    const rows = this.counts.length;
    if (rows < (this.ended ? 1 : FEWEST_ROWS)) return undefined;
    const [[separator, most]] = Array.from(
      this.countsBy,
      ([other, counts]) => [other, agreement(counts)] as const,
    ).sort(([, a], [, b]) => b - a);
    return most > rows / 2 && most > agreement(this.counts) && this.counts.includes(1) ? separator : undefined;
  }

  /** Commas within the cells, as in `2,5`, give some rows a field that the others lack. */
  hasFieldByChance(field: number): boolean {
    return field > 1 && this.counts.some((count) => count >= field);
  }
}

export class SeparatorCheck {
  /** The inputs that may yet draw the warning, by name. */
  private readonly samples = new Map<string, Sample>();
  private hasWarned = false;

  constructor(private readonly context: SeparatorCheckContext) {
    context.fields.onMissing = () => {
      const name = this.samples.size > 0 ? context.getline.latestPlace()?.file : undefined;
      const sample = name === undefined ? undefined : this.samples.get(name);
      if (!sample || sample.lacksField) return;
      sample.lacksField = true;
      this.judge(name as string, sample);
    };
  }

  /** For an input that is about to be read. */
  sampleOf(name: string): Sample | undefined {
    if (this.hasWarned) return undefined;
    const sample: Sample = new Sample(() => this.judge(name, sample));
    this.samples.set(name, sample);
    return sample;
  }

  private judge(name: string, sample: Sample): void {
    const { settings, messages } = this.context;
    const separator = this.hasWarned ? undefined : sample.otherSeparator();
    if (separator === undefined) {
      if (sample.isComplete) this.samples.delete(name);
    } else if (sample.lacksField || sample.hasFieldByChance(settings.highestField)) {
      this.hasWarned = true;
      this.samples.clear();
      messages.warn(`the program reads a field that rows of ${name} lack; ${separatorAdvice(separator, true)}`);
    }
  }
}
