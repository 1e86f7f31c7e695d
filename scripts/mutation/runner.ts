/** The process that runs cases for trial.ts, under its limits. It answers each case with whether that passed. */
import type { Case } from "../../cli/spec/cases.ts";
import { PawkUnderTest } from "../../test/support/resident.ts";

const mayReside = process.argv[2] === "resident";
const pawk = new PawkUnderTest(["--posix", "--engine=evaluator"], { fastPaths: false }, mayReside);

process.on("message", async (test: Case) => process.send!((await pawk.run(test)).passed));
process.on("disconnect", () => {
  pawk.dispose();
  process.exit();
});
