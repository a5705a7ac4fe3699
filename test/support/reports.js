/** A report without its times. */
export const timeless = (report) =>
  JSON.parse(JSON.stringify(report, (key, value) => (key === 'durationMs' ? undefined : value)));
