import { definePlugin, type Plugin } from '@meshwright/core';

export { type VisualPlan, withVisualCheck } from './visual-check.js';

const plugin: Plugin = definePlugin({ name: '@meshwright/render', commands: [] });

export default plugin;
