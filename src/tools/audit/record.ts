/** The current record as other awks would have it: `$0`, the fields and NF. */
import type { Runtime } from "../../runtime/runtime.ts";
import { isOneCharacter } from "../../regex/utf8.ts";
import type { Value } from "../../runtime/values/value.ts";
import type * as Ast from "../../syntax/ast.ts";
import type { ClaimId } from "../peers/claims.ts";
import { show } from "./findings.ts";
import { Pieces } from "./pieces.ts";
import { NO_SHADOWS, traced, UNKNOWN, type Shadow, type Traced } from "./shadows.ts";
import type { Tracer } from "./tracer.ts";

export class RecordTracer {
  /** Where FS and RS were last assigned. */
  readonly settings: Record<"FS" | "RS", Ast.Span>;
  /** The shadows of FS. */
  separatorShadows = NO_SHADOWS;
  /** Nothing until a record is read, and "end" for the last one in END. */
  stage: "none" | "record" | "end" = "none";
  /** FS as it was when the record was read. Absent if FS does not split it, or once a field has been assigned. */
  private separator: Traced | undefined = undefined;
  private isParagraph = false;
  private isRebuilt = false;
  /** What a claim would have made of the record. */
  private variant: { readonly claim: ClaimId; readonly text: (own: string) => Shadow["value"] } | undefined = undefined;
  private pieces: Pieces | false | undefined = undefined;
  private hasNul: boolean | undefined = undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly tracer: Tracer,
    placeOfSetting: (name: string) => Ast.Span,
  ) {
    this.settings = { FS: placeOfSetting("FS"), RS: placeOfSetting("RS") };
  }

  /** `$0` has been read or assigned. */
  load(): void {
    const { separators, settings, values } = this.runtime;
    const splitsByFs = separators.mode === "FS" && settings.csv === undefined;
    this.separator = splitsByFs ? traced(separators.fs, this.separatorShadows) : undefined;
    this.isParagraph = values.toText(separators.RS) === "";
    this.variant = this.pieces = this.hasNul = undefined;
    this.isRebuilt = false;
    this.stage = "record";
  }

  /** A record has been read, into `$0` or a variable. */
  checkSeparator(): void {
    const { separators, settings, values } = this.runtime;
    const text = values.toText(separators.RS);
    if (text === "\n" || text === "" || settings.csv !== undefined) return;
    if (text === "\0") this.reportSeparator("nulSeparator", text);
    else if (!isOneCharacter(text, settings.locale.utf8)) this.reportSeparator("longRecordSeparator", text);
  }

  loadFromMainInput(): void {
    this.load();
    this.checkSeparator();
    if (!this.isParagraph) return;
    const terminator = this.runtime.input.terminator();
    if (terminator === "\n") this.variant = { claim: "finalNewline", text: (own) => `${own}\n` };
    if (/[ \t]/.test(terminator)) this.reportSeparator("lineOfBlanks", "");
  }

  private reportSeparator(claim: ClaimId, text: string): void {
    this.tracer.findings.report(claim, this.settings.RS, () => `RS is ${show(text)}`);
  }

  /** sub() or gsub() has found nothing in a field. */
  keepField(node: Ast.Call, index: number): void {
    const { record, values, variables } = this.runtime;
    const count = record.fields.count();
    if (index > count)
      return this.tracer.findings.report("createdField", node.span, () => `there is no field $${index}`);
    const rebuilt = (): string =>
      Array.from({ length: count }, (_, i) => values.toText(record.value(i + 1))).join(variables.ofs);
    this.variant ??= { claim: "assignedWithoutMatch", text: rebuilt };
  }

  /** A getline without a variable has left the record as it was. */
  findNoRecord(): void {
    if (this.isRebuilt) this.variant = { claim: "recordAfterLastGetline", text: () => UNKNOWN };
  }

  /** A field or NF is about to be assigned, so `$0` will be joined from all the fields. */
  beforeRebuild(node: Ast.Node): void {
    this.tracer.findings.reportShadows({ shadows: this.shadowsOfAllFields(node) });
    this.separator = this.variant = undefined;
    this.pieces = false;
    this.isRebuilt = true;
  }

  private shadowsOfAllFields(node: Ast.Node): readonly Shadow[] {
    const { record } = this.runtime;
    const pieces = this.piecesAt(node);
    if (!pieces) return NO_SHADOWS;
    const count = record.fields.count();
    const ofFields = Array.from({ length: count }, (_, i) => pieces.shadowsOfPiece(i + 1, record.value(i + 1)));
    return this.placed(node, [...pieces.shadowsOfCount(count), ...ofFields.flat()]);
  }

  count(node: Ast.Node, value: Value): Traced {
    const shadows = this.piecesAt(node)?.shadowsOfCount(value as number) ?? NO_SHADOWS;
    const own = traced(value, this.placed(node, shadows));
    return this.stage === "none" ? this.tracer.parted("countInBegin", node, own, UNKNOWN) : own;
  }

  field(node: Ast.Node, index: number, value: Value): Traced {
    const { tracer } = this;
    let own = index === 0 ? this.whole(node, value) : this.part(node, index, value);
    if (this.stage === "end") own = tracer.parted("recordInEnd", node, own, UNKNOWN);
    return this.holdsNul() ? tracer.parted("nulByte", node, own, UNKNOWN) : own;
  }

  private whole(node: Ast.Node, value: Value): Traced {
    const { variant, runtime } = this;
    if (this.isRebuilt && typeof value === "string" && !variant)
      return this.tracer.parted("rebuiltRecord", node, traced(value), runtime.values.reader.valueOfText(value));
    if (!variant) return traced(value);
    const text = runtime.values.toText(value);
    const other = variant.text(text);
    return other === text ? traced(value) : this.tracer.parted(variant.claim, node, traced(value), other);
  }

  private part(node: Ast.Node, index: number, value: Value): Traced {
    const { record, settings } = this.runtime;
    const shadows = this.piecesAt(node)?.shadowsOfPiece(index, value);
    const own = traced(value, shadows && this.placed(node, shadows));
    if (value !== "" && value !== undefined) return own;
    if (settings.dialect.emptyFieldIsUninitialized) return this.tracer.parted("emptyField", node, own, "");
    return index > record.fields.count() ? this.tracer.parted("missingField", node, own, undefined) : own;
  }

  private holdsNul(): boolean {
    return (this.hasNul ??= this.text().includes("\0"));
  }

  private text(): string {
    return this.runtime.values.toText(this.runtime.record.value(0));
  }

  private piecesAt(node: Ast.Node): Pieces | undefined {
    const { separator, tracer, runtime } = this;
    if (this.pieces === undefined && separator) {
      const setting: Ast.Node = { kind: "variable", name: "FS", span: this.settings.FS };
      const operands = [
        separator,
        this.variant?.claim === "finalNewline" ? this.whole(node, this.text()) : traced(this.text()),
      ];
      const shadows = tracer.alternatives(setting, this.isParagraph ? "paragraph fields" : "fields", operands);
      this.pieces = shadows.length > 0 && new Pieces(shadows, runtime.values);
    }
    return this.pieces || undefined;
  }

  /** The default FS is written nowhere, so what it does otherwise is reported at the field. */
  private placed(node: Ast.Node, shadows: readonly Shadow[]): readonly Shadow[] {
    const { findings } = this.tracer;
    return shadows.map((shadow) => {
      if (shadow.world !== "returnIsBlank") return shadow;
      const record = this.text();
      const subject = (): string => `${findings.textOf(node)} is from ${show(record)}`;
      return { ...shadow, origins: findings.originsAt(shadow.world, node.span, subject) };
    });
  }
}
