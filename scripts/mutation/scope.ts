/**
 * The POSIX paths: all of the evaluator and the runtime but what is named here. Leaving out by name, and never by
 * coverage, keeps code that no case reaches in the sample, and takes in new code by default.
 */
import { readdirSync } from "node:fs";
import { join } from "node:path";

const DIRECTORIES = ["src/evaluator", "src/runtime"];

/** A directory or a file, or else a file and some of its functions, classes or `Class.method`s. */
type Entry = string | readonly [file: string, names: string];

/** Paths are from src/. */
const LEFT_OUT: Readonly<Record<string, readonly Entry[]>> = {
  "gawk's extensions": [
    "runtime/extensions/",
    "runtime/format/grouping.ts",
    "runtime/io/coprocesses.ts",
    "runtime/records/field-patterns.ts",
    ["evaluator/evaluator.ts", "Evaluator.switch Evaluator.runner Evaluator.fetch"],
    ["runtime/arrays/array.ts", "AwkArray.valueList AwkArray.get"],
    ["runtime/arrays/dynamic-kinds.ts", "DynamicKinds.subarray DynamicKinds.subarrayIfAny DynamicKinds.element"],
    ["runtime/arrays/dynamic-kinds.ts", "DynamicKinds.copy"],
    ["runtime/arrays/key-table.ts", "KeyTable.forEachEntry"],
    ["runtime/builtins/printf.ts", "Printf.grouped"],
    ["runtime/io/environment.ts", "Environment.changeOf Environment.changes"],
    ["runtime/io/main-input.ts", "MainInput.runFileRules MainInput.accept"],
    ["runtime/io/reader.ts", "Reader.terminator"],
    ["runtime/io/separators.ts", "Separators.foldCase Separators.wouldSetRT"],
    ["runtime/io/streams.ts", "Streams.startCoprocess"],
    ["runtime/records/splitter.ts", "CharacterSplitter"],
    ["runtime/values/value.ts", "TypedRegex"],
    ["runtime/variables.ts", "SpecialVariables.table SpecialVariables.foldCase SpecialVariables.lookUp"],
  ],
  "CSV and --header": [
    "runtime/csv/",
    "runtime/io/tables/",
    "runtime/io/record-scanners/row.ts",
    ["runtime/io/getline.ts", "Getline.latestPlace"],
    ["runtime/io/reader.ts", "Reader.peek"],
    ["runtime/io/separators.ts", "Separators.announce Separators.useCsv"],
    ["runtime/records/fields.ts", "Fields.splitRow Fields.writeQuoted"],
    ["runtime/records/splitter.ts", "RowSplitter fieldsOf"],
    ["runtime/records/store.ts", "RecordStore.joinQuoted"],
  ],
  "editing in place": [
    "runtime/io/in-place.ts",
    ["runtime/io/operands.ts", "Operands.files"],
    ["runtime/io/output.ts", "Output.divert Output.restore"],
  ],
  threads: [
    "runtime/parallel/",
    ["runtime/io/output.ts", "Output.pass"],
    ["runtime/io/separators.ts", "Separators.byte"],
  ],
  encodings: [
    "runtime/io/decoder.ts",
    "runtime/io/encodings.ts",
    ["runtime/io/input-buffer.ts", "InputBuffer.noticeSavedForm"],
    ["runtime/text/scans.ts", "plainLineEnds"],
  ],
  "the library": [["runtime/runtime.ts", "Runtime.callHost Runtime.step"]],
  "the WebAssembly kernel": [
    "runtime/kernel/",
    "runtime/text/marks.ts",
    ["runtime/text/buffer.ts", "ByteBuffer.roomFor ByteBuffer.moveIn"],
    ["runtime/text/offsets.ts", "Offsets.roomFor Offsets.moveIn"],
    ["runtime/text/scans.ts", "skipToLiteral findText"],
  ],
  "only the compiler or a fast path calls it": [
    "runtime/tuning.ts",
    "runtime/arrays/key-list.ts",
    "runtime/arrays/tuple-cache.ts",
    "runtime/builtins/pattern-cache.ts",
    "runtime/format/digits.ts",
    "runtime/records/buffered-variable.ts",
    "runtime/records/field-reads.ts",
    "runtime/records/prefilter.ts",
    "runtime/text/long-strings/builder.ts",
    "runtime/text/long-strings/character-index.ts",
    ["runtime/arrays/array.ts", "ConstantKey AwkArray.slotOfConstant AwkArray.lookUpConstant AwkArray.slotOfScratch"],
    ["runtime/arrays/array.ts", "AwkArray.slotOfBytes AwkArray.listHasRoom AwkArray.addName AwkArray.addToList"],
    ["runtime/arrays/integer-keys.ts", "spellsInteger"],
    ["runtime/arrays/key-table.ts", "KeyTable.indexIntegers KeyTable.noteInteger"],
    ["runtime/arrays/subscripts.ts", "Subscripts.slotOf"],
    ["runtime/builtins/builtins.ts", "Builtins.matchBuilt Builtins.matchField Builtins.splitCharacters"],
    ["runtime/builtins/builtins.ts", "Builtins.splitField"],
    ["runtime/builtins/substitute.ts", "replaceClass replaceClassPlainly Substituter.joinPieces"],
    ["runtime/builtins/substitute.ts", "Substituter.replaceInField"],
    ["runtime/format/decimal.ts", "scaledQuickly"],
    ["runtime/format/numbers.ts", "NumberWriter.scaled NumberWriter.generalQuickly"],
    ["runtime/io/getline.ts", "Getline.into"],
    ["runtime/io/main-input.ts", "MainInput.nextBuffered MainInput.advanceBuffered MainInput.scanBuffered"],
    ["runtime/io/main-input.ts", "MainInput.nextLikely"],
    ["runtime/io/reader.ts", "Reader.nextBuffered Reader.skip"],
    ["runtime/io/record-scanners/byte.ts", "ByteScanner.skip"],
    ["runtime/io/streams.ts", "Streams.recentReader"],
    ["runtime/records/fields.ts", "Fields.assignFrom"],
    ["runtime/records/record.ts", "CurrentRecord.reassign CurrentRecord.assignFrom"],
    ["runtime/records/splitter.ts", "ClassSplitter"],
    ["runtime/runtime.ts", "Runtime.borrowArray Runtime.giveBack"],
    ["runtime/text/buffer.ts", "ByteBuffer.word ByteBuffer.findMember ByteBuffer.findPair"],
    ["runtime/text/characters.ts", "Characters.countIn Characters.countPlainly Characters.skipIn"],
    ["runtime/text/characters.ts", "Characters.changeCaseIn"],
    ["runtime/text/long-strings/long-strings.ts", "startsInMidCharacter LongStrings.carryOverAppend"],
    ["runtime/text/long-strings/long-strings.ts", "LongStrings.noteRest LongStrings.length LongStrings.offsetOf"],
    ["runtime/text/long-strings/long-strings.ts", "LongStrings.measuredIndexOf LongStrings.indexOf"],
    ["runtime/text/long-strings/long-strings.ts", "LongStrings.addIndex"],
    ["runtime/text/strings.ts", "spell compareWithByte"],
    ["runtime/values/arithmetic.ts", "moduloQuickly powerQuickly"],
    ["runtime/values/numerals.ts", "NumeralReader.read NumeralReader.mayFollow NumeralReader.readPastSpace"],
    ["runtime/values/numerals.ts", "NumeralReader.numberIn NumeralReader.numeralIn"],
    ["runtime/values/values.ts", "Values.toSubscript Values.equalsNonNumeric"],
  ],
};

const ENTRIES = Object.values(LEFT_OUT).flat();

/** Paths from the root of the package, in an order that is the same everywhere. */
export function filesInScope(root: string): string[] {
  return DIRECTORIES.flatMap((directory) =>
    readdirSync(join(root, directory), { recursive: true, encoding: "utf8" }).map((name) => `${directory}/${name}`),
  )
    .filter((file) => file.endsWith(".ts"))
    .filter((file) => !ENTRIES.some((entry) => typeof entry === "string" && file.startsWith(`src/${entry}`)))
    .sort();
}

export function namesLeftOut(file: string): string[] {
  return ENTRIES.flatMap((entry) =>
    typeof entry !== "string" && file === `src/${entry[0]}` ? entry[1].split(" ") : [],
  );
}
