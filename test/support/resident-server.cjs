// Stands in for one process of the built command after another: see resident.ts. It takes over the arguments, the
// environment, the directory and the standard streams of the sh process that calls it, through Linux's /proc.
const { isUtf8 } = require("node:buffer");
const fs = require("node:fs");

const [directory, launcher, ...options] = process.argv.slice(2);
const [plain, withTools] = ["command.cjs", "tools.cjs"].map((name) => require(launcher.replace(/[^/]*$/, name)));

/** The lowest free descriptor is the one just closed. */
function replaceStreams(paths) {
  paths.forEach((path, descriptor) => {
    fs.closeSync(descriptor);
    fs.openSync(path, descriptor === 0 ? "r" : "a");
  });
}

async function serve(caller) {
  const [args, environment] = ["cmdline", "environ"].map((name) => fs.readFileSync(`${caller}/${name}`));
  const streams = [7, 8, 9].map((descriptor) => `${caller}/fd/${descriptor}`);
  // A stream that is opened anew does not share its position, and a FIFO would wait for its other end.
  const isAwkward = (path, i) =>
    (i === 0 && fs.statSync(path).isFile()) || (fs.statSync(path).isFIFO() && fs.readlinkSync(path)[0] === "/");
  if (!isUtf8(args) || !isUtf8(environment) || streams.some(isAwkward)) return "declined";
  const [given, variables] = [args, environment].map((bytes) => bytes.toString().split("\0").slice(0, -1));
  for (const name of Object.keys(process.env)) delete process.env[name];
  for (const entry of variables) process.env[entry.slice(0, entry.indexOf("="))] = entry.slice(entry.indexOf("=") + 1);
  process.chdir(`${caller}/cwd`);
  process.argv = [process.execPath, launcher, ...options, ...given.slice(2)];
  replaceStreams(streams);
  // As the launcher would, it gives a plain run to the bundle that has no tools.
  const namesTool = process.argv.some((arg) => /--(?:lint|tidy|explain|coverage|profile|audit)/.test(arg));
  const { main, TOOLS } = namesTool || process.env.PAWK_AUDIT ? withTools : plain;
  const status = await new Promise((finish) => main(process.argv.slice(2), { tools: TOOLS }, finish));
  replaceStreams(["/dev/null", "/dev/null", "/dev/null"]);
  // A shell shows an end by a signal so.
  return status > 255 ? status - 128 : status;
}

(async () => {
  for (;;) {
    const pid = fs.readFileSync(`${directory}/requests`, "utf8").trim();
    const status = await serve(`/proc/${pid}`);
    // The next caller may come at once. It is not heard until this one has its reply.
    fs.unlinkSync(`${directory}/busy`);
    fs.writeFileSync(`${directory}/replies`, `${status}\n`);
    fs.readFileSync(`${directory}/receipts`);
  }
})();
