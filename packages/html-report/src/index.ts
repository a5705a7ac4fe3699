import { definePlugin, type Plugin } from '@meshwright/core';
import type { IllustratedReporter } from '@meshwright/core/internal';

const html: IllustratedReporter = {
  name: 'html',
  illustrated: true,
  render: async (report, context) => (await import('./page/page.js')).renderPage(report, context),
};

const plugin: Plugin = definePlugin({ name: '@meshwright/html-report', reporters: [html] });

export default plugin;
