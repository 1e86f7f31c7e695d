// For the tests that install the package as a user would.
import { expect } from "vitest";
import { ROOT, shell, temporaryDirectory } from "./shell.ts";

/** Returns what the script prints. */
export function succeed(script: string, directory: string): string {
  const { stdout, stderr, status } = shell(script, directory);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** A repository of the files as they are now, so that building there leaves this checkout alone. */
export function repository(): string {
  const directory = temporaryDirectory();
  succeed(`(cd "${ROOT}" && git ls-files -co --exclude-standard | tar -cf - -T -) | tar -xf -`, directory);
  succeed(
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test",
    directory,
  );
  return directory;
}

/** An empty project but for pawk.tgz, which is packed from the build that is in this checkout. */
export function projectWithTarball(): string {
  const [directory, copy] = [temporaryDirectory(), temporaryDirectory()];
  // npm would run `prepare`, and so build anew under the other tests.
  succeed(`cd "${ROOT}" && cp -R package.json *.md dist docs examples "${copy}"`, directory);
  succeed(`npm pkg delete scripts && npm pack --silent && mv pawk-*.tgz "${directory}/pawk.tgz"`, copy);
  succeed(`echo '{ "name": "client", "private": true }' > package.json`, directory);
  return directory;
}
