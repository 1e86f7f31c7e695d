// The CST types, the EBNF and the railroad diagrams, all from the Chevrotain parser.
import { generateCstDts } from "chevrotain";
import { AwkParser } from "../../grammar/parser.ts";

export function grammarFiles(): Record<string, string> {
  const parser = new AwkParser({ skipValidations: false });
  return {
    "grammar/cst.generated.ts": `// Generated from parser.ts by \`npm run generate\`.\n${generateCstDts(parser.getGAstProductions())}`,
  };
}
