import { definePlugin, type Plugin } from '@meshwright/core';

const plugin: Plugin = definePlugin({ name: '@meshwright/audit', commands: [] });

export default plugin;
