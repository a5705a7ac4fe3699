import type { Document } from '@gltf-transform/core';
import type { Finding } from '@meshwright/core';
import { plural, quote } from '@meshwright/core/internal';

/** Names that the first model has more often than the second. One that has no name is listed as `""`. */
export interface Lost {
  nodes: string[];
  materials: string[];
  clips: string[];
}

const MAX_LISTED = 5;

export function namesIn(document: Document, clips: readonly { name: string }[]): Lost {
  const root = document.getRoot();
  const namesOf = (list: { getName(): string }[]): string[] => list.map((own) => own.getName());
  return {
    // Tools add and remove nameless nodes freely, and no code can ask for one.
    nodes: namesOf(root.listNodes()).filter(Boolean),
    materials: namesOf(root.listMaterials()),
    clips: clips.map(({ name }) => name),
  };
}

export function findLost(before: Lost, after: Lost): Lost {
  const missing = (kind: keyof Lost): string[] => {
    const left = new Map<string, number>();
    for (const name of after[kind]) left.set(name, (left.get(name) ?? 0) + 1);
    return before[kind].filter((name) => {
      const count = left.get(name) ?? 0;
      left.set(name, count - 1);
      return count <= 0;
    });
  };
  return { nodes: missing('nodes'), materials: missing('materials'), clips: missing('clips') };
}

export function lostFindings(lost: Lost): Finding[] {
  return Object.entries(lost).flatMap(([kind, names]: [string, string[]]) => {
    if (names.length === 0) return [];
    const listed = names.slice(0, MAX_LISTED).map((name) => (name ? quote(name) : 'one without a name'));
    const rest = names.length > MAX_LISTED ? ` and ${names.length - MAX_LISTED} more` : '';
    const message = `It lacks ${plural(names.length, kind.slice(0, -1))}: ${listed.join(', ')}${rest}.`;
    return { rule: `compare/lost-${kind}`, severity: 'warn', message };
  });
}
