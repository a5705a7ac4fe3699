// Preloaded into each process of a run. A worker is killed once it has answered, so it logs as it answers.
const { appendFileSync } = require('node:fs');

const log = () => appendFileSync(process.env.MEMORY_LOG, `${process.pid} ${process.resourceUsage().maxRSS}\n`);
process.on('exit', log);
if (process.send) {
  const send = process.send.bind(process);
  process.send = (...args) => {
    log();
    return send(...args);
  };
}
