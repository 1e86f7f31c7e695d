/**
 * The writable side of `transform`. A write is held until the program wants it, which is the back pressure.
 *
 * A program may end before its input does. A stream can stop its writer only by failing, and writers differ on that:
 * - Node's `pipeline` takes a failure with no reason as the end, so it is stopped at once.
 * - `Duplex.fromWeb` watches `closed`. It takes any failure for an error, and so too an output that ends before the
 *   input. So its input is discarded, and the output is kept open, until it closes or falls silent.
 * - `pipeTo` rejects, and yet `pipeThrough` must be stopped, or an endless source would run on unseen. The two look alike
 *   from here, so they get a lingering close: their input is discarded for a while, and only then refused.
 */
import { streamClasses } from "./stream-classes.ts";

const LINGER_MILLISECONDS = 1000;
/** A source that is always ready would keep timers and I/O from their turn for longer than this. */
const TURN_MILLISECONDS = 10;

interface Write {
  readonly chunk: unknown;
  readonly accept: () => void;
  readonly refuse: (reason: unknown) => void;
}

export class StreamInput {
  readonly writable: WritableStream<unknown>;
  private controller!: WritableStreamDefaultController;
  private writer: "pipe" | "stoppable" | "watching" = "pipe";
  private state: "open" | "closed" | "discarding" | "failed" = "open";
  private held: Write | undefined;
  /** Resumes whoever waits in `read` or `finish`. */
  private wake: (() => void) | undefined;
  private lingering: ReturnType<typeof setTimeout> | undefined;
  private turnEndsAt = 0;

  constructor(onAbort: (reason: unknown) => void) {
    this.writable = new (streamClasses().WritableStream)<unknown>({
      start: (controller) => {
        this.controller = controller;
        // `abort` is called only once the write that is held has settled. The signal does not wait for that.
        controller.signal?.addEventListener("abort", () => onAbort(controller.signal.reason));
      },
      write: (chunk) => (this.state === "discarding" ? this.discard() : this.hold(chunk)),
      close: () => this.enter("closed"),
      abort: onAbort,
    });
    this.observeWriters();
  }

  private observeWriters(): void {
    const getWriter = this.writable.getWriter.bind(this.writable);
    this.writable.getWriter = (): WritableStreamDefaultWriter<unknown> => {
      const writer = getWriter();
      this.writer = "stoppable";
      const get = (): unknown => {
        this.writer = "watching";
        return Reflect.get(Object.getPrototypeOf(writer), "closed", writer);
      };
      return Object.defineProperty(writer, "closed", { get });
    };
  }

  private hold(chunk: unknown): Promise<void> {
    return new Promise((accept, refuse) => {
      this.held = { chunk, accept, refuse };
      this.wake?.();
    });
  }

  private async discard(): Promise<void> {
    if (this.writer === "watching" || this.lingering === undefined) this.linger();
    if (Date.now() < this.turnEndsAt) return;
    await new Promise((resume) => setTimeout(resume));
    this.turnEndsAt = Date.now() + TURN_MILLISECONDS;
  }

  private enter(state: StreamInput["state"]): void {
    this.state = state;
    clearTimeout(this.lingering);
    this.wake?.();
  }

  private takeHeld(): Write | undefined {
    const { held } = this;
    this.held = undefined;
    return held;
  }

  /** The next chunk, or nothing at the end. */
  async read(): Promise<{ readonly chunk: unknown } | undefined> {
    if (!this.held && this.state === "open") await new Promise<void>((wake) => (this.wake = wake));
    const write = this.takeHeld();
    write?.accept();
    return write;
  }

  /** The program has ended well, and needs no more. Settles when the output may end. */
  async finish(): Promise<void> {
    if (this.state !== "open") return;
    if (this.writer === "stoppable") return this.fail(undefined);
    this.enter("discarding");
    this.takeHeld()?.accept();
    if (this.writable.locked) this.linger();
    if (this.writer === "watching") await new Promise<void>((wake) => (this.wake = wake));
  }

  private linger(): void {
    clearTimeout(this.lingering);
    const refuse = (): void => this.fail(new Error("the program has ended, and takes no more input"));
    // After a silence, a writer that watches ends the input by itself once the output has ended.
    this.lingering = setTimeout(() => (this.writer === "watching" ? this.wake?.() : refuse()), LINGER_MILLISECONDS);
  }

  fail(reason: unknown): void {
    this.enter("failed");
    this.takeHeld()?.refuse(reason);
    // An abort that is being signalled must be the one to fail the stream.
    if (!this.controller.signal?.aborted) this.controller.error(reason);
  }
}
