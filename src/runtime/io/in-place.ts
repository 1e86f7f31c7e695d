/**
 * gawk's `-i inplace`: while a file is read, standard output goes to a new one, which then takes its place.
 *
 * Invariants:
 * - A file is replaced only when no rule can still read it or print to it, and no command can still write to it. So
 *   every reading sees the old text, and of several readings the last one gives the new.
 * - A backup has the text from before the run, and never takes the place of an operand or of another backup.
 */
import { HostError, type Host, type Replacement } from "../../host/host.ts";
import { isStandardInput } from "../../host/names.ts";
import { NOWHERE, quote, RuntimeError } from "../errors.ts";
import type { Messages } from "../messages.ts";
import type { Settings } from "../settings.ts";
import { decode } from "../text/strings.ts";
import { isTrue, type Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import type { Header } from "./tables/header.ts";
import type { Operands } from "./operands.ts";
import type { Output } from "./output.ts";
import type { Streams } from "./streams.ts";

export interface InPlaceContext {
  readonly host: Pick<Host, "replace" | "realPath">;
  readonly settings: Pick<Settings, "mayReadAnyFile">;
  readonly values: Values;
  readonly messages: Messages;
  readonly operands: Operands;
  readonly header: Header | undefined;
  readonly streams: Pick<Streams, "stdout" | "openPipes" | "afterPipeCloses">;
  readonly variables: { get(name: string): Value };
}

/** The new text that one reading of a file gives. */
interface Edit {
  /** The operand, and the real path of its file. */
  readonly name: string;
  readonly file: string;
  readonly replacement: Replacement;
  /** The pipes that were opened during the reading. Their commands write to the new text. */
  pipes: readonly Output[];
  suffix: string;
  /** The backups that earlier readings of the file have asked for. */
  readonly earlierBackups: readonly string[];
  /** The start of the new text, and the header that the program was not shown. */
  start: string;
  header?: string;
}

const START_BYTES = 4096;

function editing<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof HostError
      ? new RuntimeError(`cannot edit ${quote(name)} in place: ${error.message}`, NOWHERE)
      : error;
  }
}

function backupsOf({ name, suffix, earlierBackups }: Edit): string[] {
  return [...new Set([...earlierBackups, ...(suffix === "" ? [] : [name + suffix])])];
}

export class InPlace {
  /** The edit that standard output goes to. */
  private current: Edit | undefined = undefined;
  /** The pipes that were open before its reading, whose commands write elsewhere. */
  private earlierPipes: readonly Output[] = [];
  /** The edits whose readings are over, by file, and those of them that are not known to wait for a later reading. */
  private readonly waiting = new Map<string, Edit>();
  private readonly candidates = new Set<Edit>();
  /** The edits that have been dropped while a command could still write to them. */
  private readonly discarded: Edit[] = [];
  /** The subscripts in ARGV of the file that was opened last, and of the last whose reading is over. */
  private opened = 0;
  private done = 0;
  /** The run has left the main input, and reads on only by a getline in END. */
  private isOver = false;
  private lastOperands: ReadonlyMap<string, number> | undefined = undefined;
  /** For each file that has been replaced or made as a backup, the file whose text it got. */
  private readonly origins = new Map<string, string>();

  constructor(private readonly context: InPlaceContext) {
    context.streams.afterPipeCloses = () => this.commitReady();
  }

  /** The main input has moved to the next file, which is absent if it cannot be opened. */
  startFile(name: string | undefined): void {
    const { host, messages, streams, variables, operands } = this.context;
    this.endReading();
    this.opened = operands.current;
    this.isOver = false;
    this.commitReady();
    if (name === undefined || !isTrue(variables.get("inplace::enable"))) return;
    streams.stdout.flush();
    const replacement = isStandardInput(name) ? undefined : editing(name, () => host.replace(name));
    if (!replacement) return messages.warn(`${quote(name)} is not a regular file, so it is not edited in place`);
    const file = host.realPath(name) ?? name;
    const earlier = this.waiting.get(file);
    const edit: Edit = {
      name,
      file,
      replacement,
      pipes: [],
      suffix: "",
      earlierBackups: earlier ? backupsOf(earlier) : [],
      start: "",
    };
    const write = (bytes: Uint8Array): void => {
      edit.start += decode(bytes, 0, Math.min(bytes.length, START_BYTES - edit.start.length));
      replacement.write(bytes);
    };
    this.current = edit;
    this.earlierPipes = streams.openPipes();
    this.noteSuffix();
    streams.stdout.divert({ ...replacement, write }, `the new text of ${quote(name)}`);
  }

  /** The file has no more records. Unless that `isFinal`, a getline has found that, in a rule that may yet print. */
  endFile(isFinal: boolean): void {
    this.noteSuffix();
    if (!isFinal) return;
    this.endReading();
    this.commitReady();
  }

  /** The file that has just been started keeps its text. */
  passOver(): void {
    const edit = this.current;
    if (!edit) return;
    this.leave(edit);
    this.drop(edit);
  }

  /** After the main input, and again after END. An `exit` with a status other than 0 in mid-file counts as an error. */
  finish(status: number): void {
    const leftAsItWas = (name: string, why: string): void =>
      this.context.messages.warn(`${quote(name)} is left as it was, since ${why}`);
    const cutShort = status === 0 ? undefined : this.dropCurrent();
    if (cutShort) leftAsItWas(cutShort.name, `the exit status is ${status}`);
    this.noteSuffix();
    if (this.current) this.endReading();
    for (const { name } of this.dropUnfinished()) leftAsItWas(name, "the run ends before its last reading");
    this.commitReady();
  }

  /** After an error, the files that the run was done with are edited all the same. */
  abandon(): void {
    this.dropCurrent();
    this.dropUnfinished();
    this.commitReady();
  }

  /** The last step of a run: it leaves no temporary file. */
  close(): void {
    for (const { name, replacement } of [...this.waiting.values(), ...this.discarded])
      editing(name, () => replacement.close());
  }

  private noteSuffix(): void {
    const { values, variables } = this.context;
    const textOf = (name: string): string => values.toText(variables.get(name));
    const { current } = this;
    if (current) current.suffix = textOf("inplace::suffix") || textOf("INPLACE_SUFFIX") || current.suffix;
  }

  private notePipes(edit: Edit): void {
    edit.pipes = this.context.streams.openPipes().filter((pipe) => !this.earlierPipes.includes(pipe));
  }

  private mayBeWritten({ pipes }: Edit): boolean {
    return pipes.some((pipe) => this.context.streams.openPipes().includes(pipe));
  }

  private leave(edit: Edit): void {
    this.current = undefined;
    this.notePipes(edit);
    this.context.streams.stdout.restore();
    edit.replacement.detach();
  }

  private endReading(): void {
    const { streams, header } = this.context;
    const edit = this.current;
    if (edit) {
      streams.stdout.flush();
      this.notePipes(edit);
      edit.header = header?.row;
      if (edit.pipes.length === 0) editing(edit.name, () => edit.replacement.seal());
      const superseded = this.waiting.get(edit.file);
      if (superseded) this.drop(superseded);
      this.leave(edit);
      this.waiting.set(edit.file, edit);
      this.candidates.add(edit);
    }
    this.done = this.opened;
  }

  /** Removes the new text, unless it has been committed. */
  private drop(edit: Edit): void {
    if (this.waiting.get(edit.file) === edit) this.waiting.delete(edit.file);
    this.candidates.delete(edit);
    if (this.mayBeWritten(edit)) this.discarded.push(edit);
    else editing(edit.name, () => edit.replacement.close());
  }

  /** What an earlier reading of the same file has printed goes too: it may have been the first of two passes. */
  private dropCurrent(): Edit | undefined {
    const edit = this.current;
    if (!edit) return undefined;
    const earlier = this.waiting.get(edit.file);
    this.leave(edit);
    for (const each of earlier ? [earlier, edit] : [edit]) this.drop(each);
    return edit;
  }

  /** Drops the edits of files that an operand, which will not be reached now, names again. */
  private dropUnfinished(): Edit[] {
    this.isOver = true;
    this.lastOperands = undefined;
    const unfinished = [...this.waiting.values()].filter(({ file }) => this.isNamedAgain(file));
    for (const edit of unfinished) this.drop(edit);
    return unfinished;
  }

  /** For the real path of each file among the operands, its last subscript in ARGV. */
  private operandsByFile(): ReadonlyMap<string, number> {
    const { host, operands } = this.context;
    return (this.lastOperands ??= new Map(operands.files().map(([i, name]) => [host.realPath(name) ?? name, i])));
  }

  private isNamedAgain(file: string): boolean {
    return (this.operandsByFile().get(file) ?? 0) > this.done;
  }

  private commitReady(): void {
    if (this.context.settings.mayReadAnyFile && !this.isOver) return;
    for (const edit of this.isOver ? this.waiting.values() : this.candidates) {
      if (this.isNamedAgain(edit.file)) this.candidates.delete(edit);
      else if (!this.mayBeWritten(edit)) this.commit(edit);
    }
  }

  private commit(edit: Edit): void {
    const { name, file, replacement, header, start } = edit;
    try {
      editing(name, () => {
        replacement.seal();
        // A getline in END can come to a file that has been edited, whose backup must keep the older text.
        if (!this.origins.has(file)) for (const backup of backupsOf(edit)) this.backUp(edit, backup);
        replacement.commit();
      });
    } finally {
      this.drop(edit);
    }
    this.origins.set(file, file);
    if (header === undefined || start.startsWith(header.slice(0, START_BYTES))) return;
    this.context.messages.warn(
      `${quote(name)} has lost its header, ${quote(header)}, which --header does not show to the program; ` +
        "to keep one, print it when FNR == 1",
    );
  }

  private backUp({ file, replacement }: Edit, backup: string): void {
    const { host } = this.context;
    const displaced = host.realPath(backup);
    if (displaced !== undefined) {
      const isOperand = displaced === file || this.operandsByFile().has(displaced);
      const isOfOtherFile = (this.origins.get(displaced) ?? file) !== file;
      if (isOperand || isOfOtherFile) {
        const what = isOperand ? "an input file" : "another backup";
        throw new HostError("EEXIST", `its backup ${quote(backup)} would replace ${what}; choose another suffix`);
      }
    }
    replacement.backUp(backup);
    this.origins.set(host.realPath(backup) ?? backup, file);
  }
}
