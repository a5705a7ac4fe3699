/** `isOurs` is set in a worker, where no user's program shares the libraries. */
export const thisProcess = { isOurs: false };
