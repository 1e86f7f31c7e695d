/** `--playground`: serves one fixed page, to this machine only. Programs run in the browser, and never here. */
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { UsageError } from "../arguments/options.ts";

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 8077;
const ANY_FREE_PORT = 0;

function portNamed(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`PORT must be a number from 0 to 65535, not "${text}"`, false);
}

function reasonFor({ code, message }: NodeJS.ErrnoException): string {
  return code === "EADDRINUSE" ? "it is in use" : code === "EACCES" ? "permission denied" : message;
}

/** Gives the address of the page, which is then served until the process is ended. */
export async function serve(): Promise<string> {
  const chosenPort = process.env.PORT ? portNamed(process.env.PORT) : undefined;
  const page = readFileSync(`${__dirname}/playground.html`);
  const server = createServer(({ url = "" }, response) => {
    const isPage = /^\/(?:index\.html)?(?:\?|$)/.test(url);
    response.writeHead(isPage ? 200 : 404, { "content-type": "text/html; charset=utf-8" }).end(isPage ? page : "");
  });
  const listen = async (port: number): Promise<string> => {
    await once(server.listen(port, LOOPBACK), "listening");
    return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  };
  return listen(chosenPort ?? USUAL_PORT).catch((error: NodeJS.ErrnoException) => {
    if (error.code === "EADDRINUSE" && chosenPort === undefined) return listen(ANY_FREE_PORT);
    throw new UsageError(`cannot serve on port ${chosenPort ?? USUAL_PORT}: ${reasonFor(error)}`, false);
  });
}
