export { holdModel } from './batch/hold.js';
export { firstPartyFolders, manifestIn } from './installation.js';
export { importAddOns } from './run-command.js';
