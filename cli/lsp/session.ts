/** What the parts of the server share: the editor, its open documents, and the options of the command line. */
import { TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Host } from "../../src/host/host.ts";
import { Failure, withinStack } from "../../src/program/failure.ts";
import { clientOf, type Client } from "../../src/tools/editor/client.ts";
import type { Checked } from "../../src/tools/lint/check.ts";
import { kindOf } from "../../src/tools/project/kinds.ts";
import { checkProject, type ProjectFile } from "../../src/tools/project/project.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { choiceOf, severeIn } from "../commands/lint.ts";
import { Dependencies } from "./dependencies.ts";
import { isOfAnyKind } from "./languages.ts";
import { nameOf, Workspace } from "./workspace.ts";

export class Session {
  readonly documents = new TextDocuments(TextDocument);
  /** `initialize` sets it. */
  client: Client = clientOf({});
  private readonly choice: ReturnType<typeof choiceOf>;

  constructor(
    private readonly options: CommandLine["options"],
    private readonly host: Host,
  ) {
    this.choice = choiceOf(options);
  }

  /** There is no answer for a document that is not open, holds no awk, or nests past the stack. */
  within<T>(uri: string, answer: (workspace: Workspace) => T | undefined, dependencies = new Dependencies()): T | null {
    const document = this.documents.get(uri);
    try {
      return withinStack(() => {
        if (!document || !isOfAnyKind(document, nameOf(uri))) return null;
        const workspace = new Workspace(document, this.documents.all(), this.host, dependencies);
        return (workspace.kind && answer(workspace)) ?? null;
      });
    } catch (error) {
      if (error instanceof Failure) return null;
      throw error;
    }
  }

  /** As `--lint` would check it with the rest of its directory. */
  check(workspace: Workspace): Checked {
    const { home, kind = "awk", include } = workspace;
    const settings = workspace.settings();
    // Most scripts call no awk, and then nothing around them matters.
    const mayHoldAwk = kind === "awk" || /awk/i.test(home.text);
    const neighbours = (mayHoldAwk ? workspace.neighbours() : []).flatMap(({ file }): ProjectFile[] => {
      const found = kindOf(file.name, file.text);
      return found && found !== "other" ? [{ ...file, kind: found, settings }] : [];
    });
    const [checked] = checkProject(
      [{ ...home.file, kind, settings }],
      { ...this.choice, assignments: [], include },
      neighbours,
    );
    return severeIn(checked, this.options);
  }
}
