// Preloaded into each process of a run. A worker is killed once it has answered, so it logs as it answers.
const { appendFileSync, readFileSync } = require('node:fs');

// On Linux, maxRSS starts from that of the process that forked this one.
const peakKibibytes = () =>
  process.platform === 'linux'
    ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS;
const log = () => appendFileSync(process.env.MEMORY_LOG, `${process.pid} ${peakKibibytes()}\n`);
process.on('exit', log);
if (process.send) {
  const send = process.send.bind(process);
  process.send = (...args) => {
    log();
    return send(...args);
  };
}
