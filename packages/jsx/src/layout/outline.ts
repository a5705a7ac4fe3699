import { namePattern } from '@meshwright/core/internal';
import { isContainer, type LoadedObject } from '../loaded/object.js';
import type { Style } from '../options.js';
import { type Pose, poseOf } from './rounding.js';
import { SLIGHT, type Slack, slackOfAll, UNSEEN } from './slack.js';

/** An object that the component will hold. */
export interface Branch {
  object: LoadedObject;
  pose: Pose;
  /** `--keep` names it, or an ancestor. */
  isKept: boolean;
  children: Branch[];
}

export interface Outline {
  branches: Branch[];
  /** Why each group that is gone was pruned. */
  pruned: Map<LoadedObject, string>;
}

export const DEFAULT_DIGITS = 3;

const isUnmoved = (pose: Pose): boolean => Object.keys(pose).length === 0;

/** Rounds the placements, and prunes the groups that do nothing. `isPinned` tells further groups that must stay. */
export function outlineOf(root: LoadedObject, style: Style, isPinned: (object: LoadedObject) => boolean): Outline {
  const { precision = DEFAULT_DIGITS, keepgroups, meta, keep } = style;
  const noises = slackOfAll(root, UNSEEN);
  const slacks = style.precision === undefined ? noises : slackOfAll(root, SLIGHT);
  const patterns = keep.map(namePattern);
  const pruned = new Map<LoadedObject, string>();

  const isSpare = ({ object, isKept }: Branch): boolean =>
    isContainer(object) &&
    !(keepgroups || isKept || object.isMoved || isPinned(object) || (meta && Object.keys(object.extras).length > 0));

  const simplify = (branch: Branch): Branch[] => {
    if (!isSpare(branch)) return [branch];
    const { object, pose, children } = branch;
    const replace = (reason: string, others: Branch[]): Branch[] => {
      pruned.set(object, reason);
      return others;
    };
    if (children.length === 0) return replace('it is empty', []);
    if (isUnmoved(pose)) return replace('it moves nothing', children);
    const [only] = children;
    if (children.length > 1 || only.object.isMoved || only.object.type === 'Bone' || only.isKept) return [branch];
    if (isUnmoved(only.pose)) return replace('its only child takes its place', [{ ...only, pose }]);
    if (!undoes(only, branch)) return [branch];
    const { rotation: _, ...rest } = only.pose;
    const merged = { ...only, pose: { ...(pose.position && { position: pose.position }), ...rest } };
    return replace('its only child turns back', simplify(merged));
  };

  const visit = (object: LoadedObject, isUnderKept: boolean): Branch[] => {
    const { givenName = '', name } = object;
    const isKept =
      isUnderKept || patterns.some((own) => [givenName, name].some((text) => text && own.test(text.normalize())));
    const pose = poseOf(object.placement, precision, slacks.get(object) as Slack, noises.get(object) as Slack);
    return simplify({ object, pose, isKept, children: object.children.flatMap((child) => visit(child, isKept)) });
  };
  return { branches: visit(root, false), pruned };
}

/** Exporters often turn a model to Z up, and back again. */
function undoes(child: Branch, parent: Branch): boolean {
  if (!parent.pose.rotation || !child.pose.rotation || parent.pose.scale || child.pose.position) return false;
  const negated = parent.pose.rotation
    .slice(1, -1)
    .split(', ')
    .map((angle) => (angle === '0' ? angle : angle.startsWith('-') ? angle.slice(1) : `-${angle}`));
  return negated.filter((angle) => angle !== '0').length === 1 && child.pose.rotation === `[${negated.join(', ')}]`;
}
