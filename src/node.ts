/** The public API of "pawk/node". */
export { nodeHost, type Grants } from "./host/node/grants.ts";
