/** The files around a document: as the editor has them if they are open, and otherwise as they are saved. */
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { includerOf } from "../../src/program/files.ts";
import type { Includer } from "../../src/syntax/includes.ts";
import { fromByteString, toByteString } from "../../src/syntax/text.ts";
import { HostError, type Host } from "../../src/host/host.ts";
import { MemoryHost, readChunks } from "../../src/host/memory.ts";
import { Document } from "../../src/tools/editor/document.ts";
import type { Member } from "../../src/tools/editor/names.ts";
import { Outline } from "../../src/tools/editor/outline.ts";
import { narrowed } from "../../src/syntax/source.ts";
import { kindByName, kindOf, type Kind } from "../../src/tools/project/kinds.ts";
import { includerFor } from "../../src/tools/project/project.ts";
import type { Settings } from "../../src/tools/project/settings.ts";
import { Search } from "../files/search.ts";
import type { Dependencies } from "./dependencies.ts";
import { isOfAnyKind, kindOfDocument } from "./languages.ts";

/** So much of a directory is read anew for each change. */
const NEIGHBOURS_BYTES = 300_000;

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export const pathOf = (uri: string): string | undefined => orNothing(() => fileURLToPath(uri));
export const nameOf = (uri: string): string => pathOf(uri) ?? uri;

/** A device or a pipe could hold up the server, or be its own input. */
function savedText(path: string): string | undefined {
  const saved = orNothing(() =>
    statSync(path).isFile() && !path.startsWith("/dev/") ? readFileSync(path, "latin1") : undefined,
  );
  return saved && fromByteString(narrowed(saved)).replace(/^\ufeff/, "");
}

/** One serves one request. Each path that it looks at is added to `dependencies`. */
export class Workspace {
  readonly home: Document;
  /** Absent for a text that holds no awk. */
  readonly kind: Kind | undefined;
  readonly include: Includer;
  private readonly path: string | undefined;
  /** By path, or by URI for one that has none. */
  private readonly open: ReadonlyMap<string, TextDocument>;
  /** Those that have been read, by the same key. */
  private readonly documents = new Map<string, Document | undefined>();

  constructor(
    document: TextDocument,
    open: readonly TextDocument[],
    host: Host,
    private readonly dependencies: Dependencies,
  ) {
    // Two URIs may spell one path, and then the one that is asked about counts.
    this.open = new Map([...open, document].map((each) => [nameOf(each.uri), each]));
    this.path = pathOf(document.uri);
    this.home = this.read(nameOf(document.uri)) as Document;
    this.kind = kindOfDocument(this.home.file, document.languageId);
    const openRead: Host["openRead"] = (name) => {
      const included = this.documentAt(name);
      if (!included) throw new HostError("ENOENT", "No such file or directory");
      return readChunks([Buffer.from(included.file.text, "latin1")]);
    };
    this.include = includerOf(Object.assign(new MemoryHost(new Map(), host.environment()), { openRead }));
  }

  /** `name` is a byte string. */
  private documentAt(name: string): Document | undefined {
    const path = resolve(fromByteString(name));
    this.dependencies.add(path);
    return this.read(path);
  }

  private read(name: string): Document | undefined {
    if (!this.documents.has(name)) {
      const open = this.open.get(name);
      const text = open ? open.getText() : savedText(name);
      const uri = open?.uri ?? pathToFileURL(name).href;
      this.documents.set(name, text === undefined ? text : new Document(uri, toByteString(name), text, open?.version));
    }
    return this.documents.get(name);
  }

  /** Those of the saved `.pawk-lint` files above it. A document with no path counts as in the working directory. */
  settings(): Settings {
    const path = this.path ?? resolve("untitled");
    for (let at = path; at !== dirname(at); at = dirname(at)) this.dependencies.add(join(dirname(at), ".pawk-lint"));
    return new Search().settingsFor(toByteString(path));
  }

  /** The other files of its directory whose names show their kind. If they are too many, the small ones. */
  neighbours(): Document[] {
    if (this.path === undefined) return [];
    const directory = dirname(this.path);
    this.dependencies.add(directory);
    const paths = [
      ...(orNothing(() => readdirSync(directory)) ?? []).map((name) => join(directory, name)),
      ...this.open.keys(),
    ];
    let room = NEIGHBOURS_BYTES;
    return [...new Set(paths)]
      .filter((path) => path !== this.path && dirname(path) === directory && kindByName(path))
      .map((path) => ({ path, size: orNothing(() => statSync(path).size) ?? 0 }))
      .sort((a, b) => a.size - b.size)
      .flatMap(({ path, size }) => ((room -= size) >= 0 && this.documentAt(toByteString(path))) || []);
  }

  /** The document, then the awk files beside it or open, and all that any of them includes. */
  members(): Member[] {
    const isAwk = ({ file }: Document): boolean => kindOf(file.name, file.text) === "awk";
    const open = [...this.open].filter(([name, each]) => isOfAnyKind(each, name)).map(([name]) => this.read(name));
    const others = [...open, ...this.neighbours()].filter((each) => each !== undefined).filter(isAwk);
    const members = new Map<Document, Member & { included: Set<Member> }>();
    const memberOf = (document: Document): Member => {
      const member = members.get(document) ?? { document, outline: new Outline(document.source), included: new Set() };
      members.set(document, member);
      return member;
    };
    for (const document of [this.home, ...others]) memberOf(document);
    for (const { document, outline, included } of members.values()) {
      for (const found of outline.includes.map(includerFor(document.file, [], this.include))) {
        const file = "failure" in found ? undefined : this.documentAt(found.name);
        if (file) included.add(memberOf(file));
      }
    }
    for (const { included } of members.values())
      for (const member of included) for (const further of member.included) included.add(further);
    // A file that is open but lies elsewhere counts only if `@include` joins it.
    const [home] = members.values();
    const isNear = ({ document, included }: Member): boolean =>
      document === this.home ||
      included.has(home) ||
      (this.path !== undefined && dirname(document.file.name) === dirname(this.home.file.name));
    const near = [...members.values()].filter(isNear);
    return [...new Set([...near, ...near.flatMap(({ included }) => [...included])])];
  }
}
