// Preloaded into each process of a run. A worker is asked to leave instead of killed, so that it can save its profile.
const { ChildProcess } = require('node:child_process');
const { writeFileSync } = require('node:fs');
const { Session } = require('node:inspector');
const path = require('node:path');

if (process.send) {
  const session = new Session();
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.start');
  process.on('exit', () =>
    session.post('Profiler.stop', (_, { profile }) =>
      writeFileSync(path.join(process.env.PROFILE_FOLDER, `${process.pid}.cpuprofile`), JSON.stringify(profile)),
    ),
  );
} else {
  ChildProcess.prototype.kill = function () {
    if (this.connected) this.disconnect();
  };
}
