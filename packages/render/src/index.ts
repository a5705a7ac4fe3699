import { definePlugin, type Plugin } from '@meshwright/core';

const plugin: Plugin = definePlugin({ name: '@meshwright/render', commands: [] });

export default plugin;
