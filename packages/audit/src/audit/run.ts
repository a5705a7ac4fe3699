import type { FileResult, Model, Rule } from '@meshwright/core';
import { causeOf, loadPlugin, usageErrors } from '@meshwright/core/internal';
import { analyzeModel } from '../analyze/analysis.js';
import { PROFILES } from '../profiles.js';
import { animationChecks } from '../rules/animation.js';
import { budgetChecks } from '../rules/budgets.js';
import type { RuleText } from '../rules/catalogue.js';
import type { AuditFinding, Checks, Hit, Subject } from '../rules/check.js';
import { dataChecks } from '../rules/data.js';
import { extensionChecks } from '../rules/extensions.js';
import { geometryChecks } from '../rules/geometry.js';
import { groupHits } from '../rules/group.js';
import { materialChecks } from '../rules/materials.js';
import { imagesOf } from '../rules/pixels.js';
import { sceneChecks } from '../rules/scene.js';
import { textureChecks } from '../rules/textures.js';
import { validatorChecks } from '../rules/validator.js';
import { listContents, listResources } from './across-files.js';
import type { AuditFields, BatchInput, FileShare } from './fields.js';
import { BUILT_IN_RULES, chosenLevels, levelIn } from './levels.js';
import type { AuditSettings } from './options.js';

const CHECKS: Checks = {
  ...budgetChecks,
  ...geometryChecks,
  ...dataChecks,
  ...textureChecks,
  ...materialChecks,
  ...sceneChecks,
  ...animationChecks,
  ...extensionChecks,
  ...validatorChecks,
  // Last, as the checks above decide which images are decoded.
  'texture/undecodable': (subject) => [...imagesOf(subject).failures.values()],
};

async function hitsOfPlugin(rule: Rule, model: Model): Promise<Hit[]> {
  try {
    return (await rule.check(model)).map(({ message, where, fix, cost }) => {
      if (typeof message !== 'string') throw new Error('a hit needs a message');
      return { message, where, fix, cost };
    });
  } catch (error) {
    throw usageErrors.brokenPlugin(`with the rule "${rule.id}"`, `its check failed (${causeOf(error)})`);
  }
}

/** Audits one file. Its score, order and verdict are settled with the batch, after the baseline. */
export async function auditModel(
  model: Model,
  settings: AuditSettings,
  batch: BatchInput,
): Promise<FileResult<AuditFields>> {
  const { engine, validate, failOn } = settings;
  const profile = PROFILES[settings.profile];
  const budgets = { ...profile.budgets, ...settings.budgets };
  // A budget that is off still needs a figure to weigh costs by.
  const finite = Object.fromEntries(Object.entries(budgets).filter(([, limit]) => limit < Infinity));
  const scale = { ...profile.budgets, ...finite };
  const subject: Subject = { ...(await analyzeModel(model, profile.devices)), profile, budgets, engine, validate };
  const levels = chosenLevels(settings);
  const findings: AuditFinding[] = [];
  const apply = async (id: string, text: RuleText, find: () => Hit[] | Promise<Hit[]>): Promise<void> => {
    const level = levelIn(levels, id) ?? text.level;
    if (level !== 'off') findings.push(...groupHits(id, { ...text, level }, await find(), scale, model.name));
  };

  for (const [id, check] of Object.entries(CHECKS))
    await apply(id, BUILT_IN_RULES.get(id) as RuleText, () => check(subject));
  const commerceProfile = settings.commerce === undefined ? undefined : batch.commerce[settings.commerce];
  const commerce =
    commerceProfile && (await (await import('../commerce/check.js')).checkCommerce(model, commerceProfile));
  for (const { id, message, where, fix } of commerce?.filter(({ passed }) => !passed) ?? [])
    await apply(`commerce/${id}`, BUILT_IN_RULES.get(`commerce/${id}`) as RuleText, () => [{ message, where, fix }]);
  for (const url of batch.ruleModules) {
    for (const rule of (await loadPlugin(url, url)).rules ?? [])
      await apply(rule.id, { ...rule, level: rule.severity }, () => hitsOfPlugin(rule, model));
  }

  const comparesFiles = batch.comparesFiles && levelIn(levels, 'data/duplicate-across-files') !== 'off';
  const shared: FileShare = {
    levels,
    failOn,
    scale,
    resources: listResources(subject.inventory, model.name),
    contents: comparesFiles ? await listContents(subject.inventory, model.name) : [],
  };
  const fields = {
    score: 0,
    grade: 'F',
    profile: settings.profile,
    budgets: finite,
    ...subject.fields,
    ...(commerce && { commerce }),
  } as const;
  return { findings, metrics: subject.metrics, fields, shared };
}
