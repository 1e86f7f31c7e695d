module.exports = () => require("./encodings.cjs");
