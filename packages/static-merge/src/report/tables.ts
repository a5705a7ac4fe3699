import type { Detail, FileReport, TableRow } from '@meshwright/core';
import { formatBytes, formatCount, formatShare, groupBy } from '@meshwright/core/internal';
import type { StaticFields } from '../command.js';
import type { ReportingOptions } from '../options.js';
import type { Member } from './describe.js';
import { REASONS } from './reasons.js';

export function rows({ file, metrics, outputs: [output], groups = [] }: FileReport<StaticFields>): TableRow[] {
  const [before, after] = [metrics?.drawCalls ?? 0, (output?.metrics ?? metrics)?.drawCalls ?? 0];
  const size = formatBytes(metrics?.bytes ?? 0);
  return [
    {
      Model: file,
      'Draw calls': output ? `${formatCount(before)} → ${formatCount(after)}` : formatCount(before),
      Saved: formatShare(before > 0 ? 1 - after / before : 0),
      Groups: groups.length,
      Size: output ? `${size} → ${formatBytes(output.bytes)}` : size,
    },
  ];
}

export function details(
  { groups = [], leftOut = [] }: FileReport<StaticFields>,
  { maxGroups, maxEntriesPerGroup }: ReportingOptions,
  alone: boolean,
): Detail[] {
  if (!alone) return [];
  const listOf = (members: readonly Member[]): string => {
    const names = [...new Map(members.map(({ name, where }) => [where, name || where])).values()];
    const more = names.length - maxEntriesPerGroup;
    return [...names.slice(0, maxEntriesPerGroup), ...(more > 0 ? [`+${formatCount(more)}`] : [])].join(', ');
  };
  return [
    {
      title: groups.length > maxGroups ? `Groups (${maxGroups} of ${formatCount(groups.length)})` : 'Groups',
      rows: groups.slice(0, maxGroups).map((group) => ({
        Material: group.folded ? `${group.folded} of ${group.materials.length}` : group.material || '(unnamed)',
        As: group.kind === 'merge' ? 'one mesh' : `${formatCount(group.instances)} instances`,
        Vertices: formatCount(group.vertices),
        Saved: formatCount(group.callsSaved),
        Members: listOf(group.members),
      })),
    },
    {
      title: 'Left as they are',
      rows: [...groupBy(leftOut, ({ reason }) => reason)]
        .sort((a, b) => b[1].length - a[1].length)
        .map(([reason, members]) => ({
          Why: REASONS[reason],
          Primitives: formatCount(members.length),
          Nodes: listOf(members),
        })),
    },
  ];
}
