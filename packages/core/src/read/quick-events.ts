import { Property } from '@gltf-transform/core';

type Event = { type: string };
interface Dispatcher {
  graph: Dispatcher;
  dispatchEvent(event: Event): unknown;
}

/**
 * The library spreads each change event into two new ones, which Node 20 makes the largest cost of a model with many
 * properties. This sends the same events three times as fast. It changes a shared class, so it is for our own processes.
 */
export function quickenEvents(): void {
  const graphNode: Dispatcher = Object.getPrototypeOf(Property.prototype);
  const dispatcher: Dispatcher = Object.getPrototypeOf(graphNode);
  if (![graphNode, dispatcher].every((own) => Object.hasOwn(own, 'dispatchEvent'))) return;
  graphNode.dispatchEvent = function (event) {
    dispatcher.dispatchEvent.call(this, Object.assign({}, event, { target: this }));
    this.graph.dispatchEvent(Object.assign({}, event, { target: this, type: `node:${event.type}` }));
    return this;
  };
}
