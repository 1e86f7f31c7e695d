/** The editor of the program, with the findings underlined in it and listed below it. */
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import type { TransactionSpec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Finding } from "../src/index.ts";
import type { Range } from "../src/tools/lint/finding.ts";
import { colours } from "./colours.ts";

const MOST_LISTED = 100;

function button(text: string, className: string, onclick: () => void): HTMLButtonElement {
  return Object.assign(document.createElement("button"), { type: "button", textContent: text, className, onclick });
}

export class Editor {
  private readonly view: EditorView;

  /** Tab is left to move the focus, and Ctrl+Enter to run. */
  constructor(
    parent: HTMLElement,
    private readonly list: HTMLElement,
    onChange: () => void,
  ) {
    const extensions = [
      lineNumbers(),
      history(),
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      colours,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      // The page takes a dropped file, wherever it lands.
      EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  /** The columns of a finding count characters, and the editor counts code units. */
  private spanOf({ line, column, endLine, endColumn }: Range): { from: number; to: number } {
    const { doc } = this.view.state;
    const offsetOf = (number: number, place: number): number => {
      if (number > doc.lines) return doc.length;
      const { from, text } = doc.line(number);
      return (
        from +
        Array.from(text)
          .slice(0, place - 1)
          .join("").length
      );
    };
    return { from: offsetOf(line, column), to: offsetOf(endLine, endColumn) };
  }

  /** The findings must be those of the present text. */
  show(findings: readonly Finding[]): void {
    const { view } = this;
    const diagnostics = findings.map((finding) => ({
      ...this.spanOf(finding),
      severity: finding.severity === "note" ? ("info" as const) : finding.severity,
      message: `${finding.message}\n${finding.fix}`,
      source: finding.rule,
    }));
    view.dispatch(setDiagnostics(view.state, diagnostics));
    this.list.replaceChildren(...findings.slice(0, MOST_LISTED).map((finding) => this.entryOf(finding)));
  }

  private entryOf(finding: Finding): HTMLElement {
    const { view } = this;
    const { line, severity, message, correction } = finding;
    const { doc } = view.state;
    /** Until the findings of a changed text have come, those of the old one do nothing. */
    const whileCurrent = (change: () => TransactionSpec) => (): void => {
      if (view.state.doc !== doc) return;
      view.dispatch({ ...change(), scrollIntoView: true });
      view.focus();
    };
    const { from: anchor, to: head } = this.spanOf(finding);
    const entry = document.createElement("li");
    entry.append(
      button(
        `Line ${line}, ${severity}: ${message}`,
        `finding ${severity}`,
        whileCurrent(() => ({ selection: { anchor, head } })),
      ),
    );
    const changes = correction?.edits.map((edit) => ({ ...this.spanOf(edit), insert: edit.text }));
    if (changes)
      entry.append(
        button(
          "Fix",
          "fix",
          whileCurrent(() => ({ changes })),
        ),
      );
    return entry;
  }
}
