// Sets the editorconfig package up, with its WebAssembly parser, when a .editorconfig is first found.
export const parseFromFilesSync = (...args) => require("editorconfig/lib/index.js").parseFromFilesSync(...args);
