declare const MESHWRIGHT_VERSION: string;

/** The root package's version, which the build puts in. */
export const VERSION: string = MESHWRIGHT_VERSION;
