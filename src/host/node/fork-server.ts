/**
 * A fork server: a small process that starts commands for this one. Forking Node takes several times as long as all the
 * rest of a short command, since its page tables are large, and to wait for a child Node needs another thread.
 *
 * It is written in Perl, which nearly every Linux has. sh will not do: it reports a death by signal as an exit status,
 * makes background commands ignore interrupts, and cannot hand out a pipe. Without Perl or /proc there is no server.
 *
 * Invariant: a command cannot tell that it came from the server, but by its parent's process ID. The server has the
 * descriptors, limits and ignored signals that a command gets, and passes on the signals that it is sent.
 */
import { existsSync } from "node:fs";
import { HostError } from "../host.ts";
import { close, hasFree, open } from "./descriptors.ts";
import { takePipe } from "./pipes.ts";
import { errorOfNumber, runHere } from "./spawner.ts";
import { readSome, toBuffer, writeAll } from "./system.ts";

const PERL = "/usr/bin/perl";

/**
 * An order is a line with a verb and a length, and then that many bytes. A reply is three integers: the result, and the
 * server's descriptors for both ends of the pipe that the next command will get. Through /proc, we open the other end.
 */
const SERVER = String.raw`
exit if $< != $> || $( != $);
open(ORDERS, "<&=", $ARGV[0]) && open(REPLIES, ">&=", $ARGV[1]) && pipe(READ, WRITE) or exit;
($0, $parent) = ("pawk", getppid);
$SIG{$_} ||= sub { kill $_[0], $parent if getppid == $parent } for qw(HUP INT QUIT TERM USR1 USR2 ALRM);
sub reply { syswrite REPLIES, pack("l3", $_[0], fileno READ, fileno WRITE) }
sub status { waitpid $_[0], 0; $? & 127 ? 256 + ($? & 127) : $? >> 8 }
reply($$);
while (($verb, $length) = split " ", <ORDERS>) {
  read(ORDERS, $text, $length) == $length or exit;
  if ($verb eq "environment") { %ENV = split /\0/, $text, -1; next }
  if ($verb eq "wait") { reply(status($text)); next }
  $pid = fork // -$!;
  if ($pid == 0) {
    open(STDOUT, ">&", WRITE) if $verb eq "read";
    open(STDIN, "<&", READ) if $verb eq "write";
    exec { "/bin/sh" } "sh", "-c", "--", $text;
    exit 127;
  }
  if ($verb eq "system") { reply($pid < 0 ? $pid : status($pid)); next }
  close READ; close WRITE;
  pipe(READ, WRITE) or exit;
  reply($pid);
}`;

/** Enough for the server's own pipes, and for starting it. */
const DESCRIPTORS_TO_START = 32;
/** The status of a command that outlives the server. */
const UNKNOWN_STATUS = 255;

/** Starts a command of sh that has no environment, and these descriptors beside the usual ones. */
export type Start = (command: string, descriptors: readonly number[]) => void;

export class ForkServer {
  /** It has ended, or cannot be reached. */
  private isLost = false;
  private readonly reply = new Int32Array(3);
  private readonly pid: number;
  /** As last sent. */
  private environment: string | undefined = undefined;

  private constructor(
    private readonly orders: number,
    private readonly replies: number,
  ) {
    this.pid = this.receive();
  }

  /** Returns nothing if there can be none. */
  static start(start: Start): ForkServer | undefined {
    if (process.platform !== "linux" || !existsSync(PERL) || !hasFree(DESCRIPTORS_TO_START)) return undefined;
    const kept: number[] = [];
    const given: number[] = [];
    try {
      const orders = takePipe(runHere);
      kept.push(orders.writeEnd);
      given.push(orders.readEnd);
      const replies = takePipe(runHere);
      kept.push(replies.readEnd);
      given.push(replies.writeEnd);
      // Otherwise each child would look up the same symbols again.
      start(`LD_BIND_NOW=1 exec ${PERL} -e '${SERVER}' ${given.join(" ")}`, given);
      given.splice(0).forEach(close);
      const server = new ForkServer(orders.writeEnd, replies.readEnd);
      if (server.isLost) return undefined;
      close(server.openEnd("read"));
      kept.length = 0;
      return server;
    } catch (error) {
      if (error instanceof HostError) return undefined;
      throw error;
    } finally {
      [...kept, ...given].forEach(close);
    }
  }

  /**
   * Comes before each command, and returns whether the server is still there to take it. The variables are names and
   * values, all separated by NUL bytes.
   */
  prepare(variables: string): boolean {
    if (variables !== this.environment) this.send("environment", (this.environment = variables));
    return !(this.isLost ||= !existsSync(`/proc/${this.pid}/fd/${this.reply[1]}`));
  }

  /** Returns the exit status, or 256 plus the number of the signal that ended the command. */
  system(command: string): number {
    return this.launch("system", command);
  }

  /** Starts a command that we read from or write to. */
  pipe(verb: "read" | "write", command: string): [end: number, finish: () => number] {
    const end = this.openEnd(verb);
    try {
      const pid = this.launch(verb, command);
      if (this.isLost) throw new HostError("EPIPE", "The process that starts commands has been killed");
      return [end, () => (close(end), this.send("wait", `${pid}`), this.receive())];
    } catch (error) {
      close(end);
      throw error;
    }
  }

  private openEnd(verb: "read" | "write"): number {
    const [, readEnd, writeEnd] = this.reply;
    return open(`/proc/${this.pid}/fd/${verb === "read" ? readEnd : writeEnd}`, verb === "read" ? "r" : "w");
  }

  private launch(verb: string, command: string): number {
    this.send(verb, command);
    const result = this.receive();
    if (result < 0) throw errorOfNumber(result);
    return result;
  }

  private send(verb: string, text: string): void {
    try {
      if (!this.isLost) writeAll(this.orders, toBuffer(`${verb} ${text.length}\n${text}`));
    } catch {
      this.isLost = true;
    }
  }

  private receive(): number {
    const { reply } = this;
    this.isLost ||= readSome(this.replies, new Uint8Array(reply.buffer), 0, reply.byteLength) < reply.byteLength;
    return this.isLost ? UNKNOWN_STATUS : reply[0];
  }
}
