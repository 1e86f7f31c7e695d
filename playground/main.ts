/** The page. Whatever comes from a program, a file or a link goes into it as text. */
import type { Finding } from "../src/index.ts";
import { Background } from "./background.ts";
import { Editor } from "./editor.ts";
import { EXAMPLES } from "./examples.ts";
import { fragmentOf, LONGEST_LINKED_INPUT, stateOf, SWITCHES, type Options, type State } from "./state.ts";
import { setUpTabs } from "./tabs.ts";
import type { Printed } from "./tasks.ts";

/** How long typing must pause before a run, and how long a run may take that was not asked for. */
const PAUSE_MS = 150;
const PATIENCE_SECONDS = 5;
/** How long the output of a run that goes on may wait to be shown. */
const PAINT_MS = 250;
const PREVIEW_BYTES = 20_000;

const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const write = (id: string, text: string): void => void (byId(id).textContent = text);
const switchOf = (name: string): HTMLInputElement => document.querySelector(`input[name=${name}]`) as HTMLInputElement;

const input = byId<HTMLTextAreaElement>("input");
const separator = byId<HTMLSelectElement>("separator");
const editor = new Editor(byId("program"), byId("findings"), changed);
const fail = (message: string): void => endRun(`Failed: ${message}`);
const runner = new Background(fail, take);
const [reader, formatter] = [new Background(fail), new Background(fail)];
/** What the latest run has printed. The panes keep the text of the run before until there is something to show. */
let printed = { output: "", messages: "" };
let found: Record<"checker" | "audit", readonly Finding[]> = { checker: [], audit: [] };
let isPaintDue = false;
/** A file is the input in place of the text, which then shows its start. */
let file: File | undefined;
let [pause, patience] = [0, 0];

function options(): Options {
  return { ...Object.fromEntries(SWITCHES.map((name) => [name, switchOf(name).checked])), separator: separator.value };
}

function endRun(status: string): void {
  runner.stop();
  clearTimeout(patience);
  write("run", "Run");
  write("status", status);
}

function paint(): void {
  isPaintDue = false;
  write("output", printed.output);
  write("messages", printed.messages);
}

function take([pane, text]: Printed): void {
  printed[pane] += text;
  if (!isPaintDue) window.setTimeout(() => isPaintDue && paint(), PAINT_MS);
  isPaintDue = true;
}

function show(status: string): void {
  paint();
  endRun(status);
}

/** The checker and the run end in either order. The audit repeats what the checker finds of other awks. */
function showFindings(program: string, from: keyof typeof found, findings: readonly Finding[]): void {
  if (program !== editor.text) return;
  found[from] = findings;
  const keyOf = ({ rule, line, column }: Finding): string => `${rule} ${line} ${column}`;
  const checked = new Set(found.checker.map(keyOf));
  editor.show([...found.checker, ...found.audit.filter((each) => !each.file && !checked.has(keyOf(each)))]);
}

function run(isAskedFor: boolean): void {
  const started = performance.now();
  endRun("Running…");
  write("run", "Stop");
  printed = { output: "", messages: "" };
  isPaintDue = false;
  const program = editor.text;
  runner.start("run", [program, file ?? input.value, options()], ({ status, findings = [] }) => {
    show(`${status === undefined ? "Error" : `Status ${status}`}, after ${Math.round(performance.now() - started)} ms`);
    showFindings(program, "audit", findings);
  });
  const giveUp = (): void => show(`Stopped after ${PATIENCE_SECONDS} seconds. Run has no limit.`);
  if (!isAskedFor) patience = window.setTimeout(giveUp, PATIENCE_SECONDS * 1000);
}

function stop(): void {
  if (runner.isBusy) show("Stopped");
}

function updateLink(): void {
  history.replaceState(
    null,
    "",
    `#${fragmentOf({ ...options(), program: editor.text, input: file ? "" : input.value })}`,
  );
}

function refresh(): void {
  found = { checker: [], audit: [] };
  run(false);
  const program = editor.text;
  reader.start("read", [program, options()], ({ findings, grouping, tree }) => {
    if (program !== editor.text) return;
    showFindings(program, "checker", findings);
    write("grouping", grouping);
    write("tree", tree);
  });
  updateLink();
}

function changed(): void {
  separator.disabled = !switchOf("csv").checked;
  clearTimeout(pause);
  pause = window.setTimeout(refresh, PAUSE_MS);
}

function setInput(text: string, from?: File): void {
  file = from;
  input.value = text;
  input.readOnly = from !== undefined;
  byId("remove").hidden = !from;
  write("file-name", from ? `${from.name}, ${from.size.toLocaleString("en")} bytes` : "or drop a file");
  changed();
}

function load(state: State): void {
  for (const name of SWITCHES) switchOf(name).checked = state[name] ?? false;
  separator.value = state.separator ?? ",";
  editor.text = state.program;
  setInput(state.input);
}

/** An awk file becomes the program, and any other the input. */
async function open(files: Iterable<File>): Promise<void> {
  for (const each of files) {
    const isProgram = /\.[gmnp]?awk$/.test(each.name);
    try {
      const bytes = new Uint8Array(await (isProgram ? each : each.slice(0, PREVIEW_BYTES)).arrayBuffer());
      const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
      const text = new TextDecoder(encoding).decode(bytes);
      if (isProgram) editor.text = text;
      else setInput(each.size > PREVIEW_BYTES ? `${text}…` : text, each);
    } catch {
      write("status", `${each.name} cannot be read`);
    }
  }
}

async function share(): Promise<void> {
  updateLink();
  const lack = file || input.value.length > LONGEST_LINKED_INPUT ? ", without the input" : "";
  try {
    await navigator.clipboard.writeText(location.href);
    write("status", `The link is copied${lack}`);
  } catch {
    write("status", `The link is in the address bar${lack}`);
  }
}

function format(): void {
  const program = editor.text;
  formatter.start("formatted", [program], (text) => {
    if (text === undefined) write("status", "A program with a syntax error cannot be formatted");
    else if (program === editor.text) editor.text = text;
  });
}

const examples = byId<HTMLSelectElement>("examples");
examples.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
examples.onchange = () => examples.value && load(EXAMPLES[examples.value]);

const chooser = byId<HTMLInputElement>("file");
chooser.onchange = () => void open([...(chooser.files ?? [])]).then(() => (chooser.value = ""));
byId("open").onclick = () => chooser.click();
byId("remove").onclick = () => (setInput(""), input.focus());
addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", () => document.body.classList.remove("dropping"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void open([...event.dataTransfer.files]);
});

input.oninput = byId("options").onchange = changed;
byId("share").onclick = share;
byId("tidy").onclick = format;
byId("run").onclick = () => (runner.isBusy ? stop() : run(true));
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Escape") stop();
  if (key !== "Enter" || !(ctrlKey || metaKey)) return;
  clearTimeout(pause);
  refresh();
  run(true);
});
setUpTabs([...document.querySelectorAll<HTMLElement>("[role=tab]")]);

const followLink = (url: string): void => load(stateOf(new URL(url).hash.slice(1)) ?? Object.values(EXAMPLES)[0]);
// By the time of the event, `updateLink` may have replaced the address.
addEventListener("hashchange", ({ newURL }) => followLink(newURL));
followLink(location.href);
