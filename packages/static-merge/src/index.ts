import { definePlugin, type Plugin } from '@meshwright/core';

const plugin: Plugin = definePlugin({ name: '@meshwright/static-merge', commands: [] });

export default plugin;
