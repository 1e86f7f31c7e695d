/** A worker that does one task at a time, and can be stopped in the midst of it. */
import type { Printed, Tasks } from "./tasks.ts";

/** The build puts in the text of worker.ts. */
declare const WORKER: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));

export class Background {
  private worker: Worker | undefined;
  isBusy = false;

  constructor(
    private readonly onFailure: (message: string) => void,
    private readonly onPrinted?: (printed: Printed) => void,
  ) {}

  /** A task that is under way is dropped. */
  start<Name extends keyof Tasks>(
    name: Name,
    args: Parameters<Tasks[Name]>,
    take: (result: ReturnType<Tasks[Name]>) => void,
  ): void {
    this.stop();
    const worker = (this.worker ??= new Worker(workerUrl));
    this.isBusy = true;
    worker.onmessage = ({ data }) => {
      if (worker !== this.worker) return;
      if ("printed" in data) return this.onPrinted?.(data.printed);
      this.isBusy = false;
      if ("failure" in data) this.onFailure(data.failure);
      else take(data.result);
    };
    worker.onerror = ({ message }) => (this.stop(), this.onFailure(message));
    worker.postMessage([name, args]);
  }

  stop(): void {
    if (!this.isBusy) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.isBusy = false;
  }
}
