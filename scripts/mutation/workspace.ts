/**
 * A temporary directory with a build of the command, whose sources are changed only in memory. It has the layout of the
 * package, because test/support/resident.ts finds the command and its server from its own place.
 */
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { build, context, type BuildContext, type BuildOptions, type Plugin } from "esbuild";
import { fastChevrotain } from "../bundling/plugins.mjs";

export class Workspace {
  readonly directory = mkdtempSync(join(tmpdir(), "pawk-mutation-"));
  readonly runner = join(this.directory, "test/support/runner.mjs");
  private readonly command = join(this.directory, "dist/command.cjs");
  private readonly common: BuildOptions;
  private bundler: BuildContext | undefined;
  private sources: ReadonlyMap<string, string> = new Map();

  constructor(private readonly root: string) {
    this.common = { absWorkingDir: root, bundle: true, platform: "node", target: "es2022", logLevel: "error" };
  }

  /** Builds what is the same for every mutant. */
  async prepare(): Promise<void> {
    const { common, directory, root } = this;
    const launcher = { entryPoints: ["cli/launcher.ts"], define: { DIGEST: '"mutant"' } };
    await build({ ...common, ...launcher, outfile: join(directory, "dist/pawk.cjs") });
    await build({ ...common, entryPoints: ["scripts/mutation/runner.ts"], format: "esm", outfile: this.runner });
    const server = "test/support/resident-server.cjs";
    copyFileSync(join(root, server), join(directory, server));
    // The server loads the tools, which no required case uses.
    writeFileSync(join(directory, "dist/tools.cjs"), "");
  }

  /** Builds the command with `sources` in place of the files that they name. */
  async install(sources: ReadonlyMap<string, string>, { banner = "", footer = "" } = {}): Promise<void> {
    const overlay: Plugin = {
      name: "overlay",
      setup: (plugin) =>
        plugin.onLoad({ filter: /src.(evaluator|runtime).*\.ts$/ }, ({ path }) => {
          const contents = this.sources.get(relative(this.root, path));
          return contents === undefined ? undefined : { contents, loader: "ts" };
        }),
    };
    this.sources = sources;
    this.bundler ??= await context({
      ...this.common,
      entryPoints: ["cli/command.ts"],
      // No required case names an encoding, and those tables would slow every start.
      external: ["@exodus/bytes/encoding.js"],
      alias: { "@exodus/bytes/encoding-browser.js": "./scripts/bundling/encodings.mjs" },
      minifyWhitespace: true,
      write: false,
      plugins: [overlay, fastChevrotain],
    });
    const { outputFiles } = await this.bundler.rebuild();
    writeFileSync(this.command, `"use strict";\n${banner}\n${outputFiles![0].text}\n${footer}\n`);
  }

  /** An empty directory, for all that the cases of one run write. */
  newScratch(): string {
    const scratch = join(this.directory, "scratch");
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
    mkdirSync(scratch);
    return scratch;
  }

  async dispose(): Promise<void> {
    await this.bundler?.dispose();
    rmSync(this.directory, { recursive: true, force: true, maxRetries: 3 });
  }
}
