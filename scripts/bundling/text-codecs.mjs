// The library's bundles use these in place of the globals, which Jest's jsdom environment hides.
export const { TextDecoder, TextEncoder } = globalThis.TextDecoder ? globalThis : process.getBuiltinModule("node:util");
