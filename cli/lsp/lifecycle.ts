/** The life of the connection: which messages are taken when, and how the process ends. */
import { createConnection, type Connection } from "vscode-languageserver";
import {
  createProtocolConnection,
  ErrorCodes,
  Message,
  StreamMessageReader,
  StreamMessageWriter,
  type InitializeParams,
  type MessageStrategy,
  type RequestMessage,
  type ResponseMessage,
} from "vscode-languageserver/node";

type Phase = "new" | "running" | "shut down" | "exited";
type Refusal = NonNullable<ResponseMessage["error"]>;

const CLIENT_POLL_MS = 1000;
/** How long answers that are under way may hold up the end. */
const GRACE_MS = 1000;

function refusalOf({ method, params }: RequestMessage, phase: Phase): Refusal | undefined {
  if (phase === "shut down" || phase === "exited")
    return { code: ErrorCodes.InvalidRequest, message: "the server has been shut down" };
  if (method !== "initialize")
    return phase === "new"
      ? { code: ErrorCodes.ServerNotInitialized, message: "initialize must come first" }
      : undefined;
  if (phase === "running") return { code: ErrorCodes.InvalidRequest, message: "the server is initialized already" };
  return (params as Partial<InitializeParams> | undefined)?.capabilities
    ? undefined
    : { code: ErrorCodes.InvalidParams, message: "initialize needs the client's capabilities" };
}

function isGone(processId: number): boolean {
  try {
    process.kill(processId, 0);
    return false;
  } catch (error) {
    // EPERM is for a process that lives, under another user.
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** The process ends by itself once all that it has read is answered, unless a timer of the library keeps it. */
function end(): void {
  process.stdin.destroy();
  setTimeout(() => process.exit(), GRACE_MS).unref();
}

function endWith(processId: number | null | undefined): void {
  if (typeof processId === "number") setInterval(() => isGone(processId) && end(), CLIENT_POLL_MS).unref();
}

/** The process ends at `exit`, with its input, or with the client's process. The status is 0 only after `shutdown`. */
export function connect(clientProcessId: number | undefined): Connection {
  let phase: Phase = "new";
  const [reader, writer] = [new StreamMessageReader(process.stdin), new StreamMessageWriter(process.stdout)];
  const refuse = (id: ResponseMessage["id"], error: Refusal): void => {
    const response: ResponseMessage = { jsonrpc: "2.0", id, error };
    writer.write(response).catch(end);
  };
  const handleMessage: MessageStrategy["handleMessage"] = (message, next) => {
    if (Message.isRequest(message)) {
      const refusal = refusalOf(message, phase);
      if (refusal) return refuse(message.id, refusal);
      if (message.method === "initialize") phase = "running";
      if (message.method === "shutdown") [phase, process.exitCode] = ["shut down", 0];
    } else if (Message.isNotification(message)) {
      if (message.method === "exit") phase = "exited";
      else if (phase !== "running") return;
    }
    return next(message);
  };
  process.exitCode = 1;
  reader.onError(({ message }) => refuse(null, { code: ErrorCodes.ParseError, message }));
  process.stdin.on("end", end);
  process.stdout.on("error", () => process.exit());
  endWith(clientProcessId);
  return createConnection(
    // The library would log a message that it cannot send by sending another.
    () => createProtocolConnection(reader, writer, undefined, { messageStrategy: { handleMessage } }),
    { initialize: ({ processId }) => endWith(processId), shutdownReceived: false, exit: end },
  );
}
