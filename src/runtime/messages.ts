/** pawk's own messages during a run. They do not count as output, and there is nowhere to report that one failed. */
import { HostError, type Writable } from "../host/host.ts";

export class Messages {
  private readonly topics = new Set<string>();

  /** Writes what has been printed so far, so that a message has its place after that however it was buffered. */
  flushOutput: () => void = () => {};

  constructor(private readonly stderr: Writable) {}

  say(message: string): void {
    this.flushOutput();
    try {
      this.stderr.write(Uint8Array.from(`pawk: ${message}\n`, (byte) => byte.charCodeAt(0)));
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
    }
  }

  warn(message: string): void {
    this.say(`warning: ${message}`);
  }

  warnOnce(topic: string, message: string): void {
    if (this.topics.has(topic)) return;
    this.topics.add(topic);
    this.warn(message);
  }

  /** As `warnOnce`, but only at a terminal. */
  hint(topic: string, message: string): void {
    if (this.stderr.isTerminal) this.warnOnce(topic, message);
  }
}
