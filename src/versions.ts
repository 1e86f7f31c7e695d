/** That of package.json, which is not imported so that no bundle holds all of it. A test keeps the two equal. */
export const PAWK_VERSION = "0.1.0";

/** The gawk whose language pawk follows. */
export const GAWK_VERSION = "5.3.0";
