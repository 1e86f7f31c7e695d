// The library's bundles use these in place of the globals, which Jest's jsdom environment hides.
const { TextDecoder, TextEncoder } = "TextDecoder" in globalThis ? globalThis : process.getBuiltinModule("node:util");

export { TextDecoder, TextEncoder, TextDecoder as "globalThis.TextDecoder", TextEncoder as "globalThis.TextEncoder" };
