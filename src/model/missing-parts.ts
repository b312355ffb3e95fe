import {makeError, quote, type A2uiError} from '../common/errors.js';
import {toText} from '../common/coerce.js';
import {basicCatalog} from '../catalog/basic/index.js';
import type {Expression} from './definition.js';
import {Evaluation} from './evaluate.js';
import {ROOT_SCOPE, type Instance} from './instance.js';
import type {Surface} from './surface.js';
import {childrenOf, instanceOf} from './walk.js';
import {nearest} from '../common/names.js';
import {usesOf} from './uses.js';

const MAX_REPORTED = 100;

/** Evaluating it calls neither the host nor the agent. */
function isHarmless(expression: Expression): boolean {
  if (expression.kind === 'call')
    return (
      basicCatalog.functions.has(expression.name) &&
      expression.args.every(([, each]) => isHarmless(each))
    );
  if (expression.kind === 'join') return expression.parts.every(isHarmless);
  if (expression.kind === 'convert') return isHarmless(expression.source);
  return expression.kind === 'literal' || expression.kind === 'binding';
}

/** It errs towards yes: a condition, or a function that is not ours, counts as content. */
function hasContent(instance: Instance, depth = 0): boolean {
  const {definition, traits, surface} = instance;
  if (!definition || definition.visible || depth > surface.host.limits.componentDepth) return true;
  if (traits.text) {
    const [, text] = definition.bound.find(([name]) => name === traits.text) ?? [];
    if (text && !isHarmless(text)) return true;
    return (
      toText(
        text ? new Evaluation(instance).value(text) : definition.constants[traits.text],
      ).trim() !== ''
    );
  }
  if (traits.container !== 'bare') return true;
  for (const child of childrenOf(instance))
    if (instance.isWithin(child.id, child.scope) || hasContent(child, depth + 1)) return true;
  // Its rows come from a query that has yet to answer.
  return !!instance.freshness;
}

/** What a surface still lacks when its input has ended. */
export function findMissingParts(surface: Surface): A2uiError[] {
  const surfaceId = surface.id;
  const rootId = surface.rootId.get();
  if (rootId === undefined || !surface.definitionOf(rootId)) {
    const lack =
      rootId === undefined
        ? 'no message said which component is its root'
        : `it has no component with the id ${quote(rootId)}`;
    const message = `Surface ${quote(surfaceId)} shows nothing: ${lack}.`;
    return [makeError('MISSING_ROOT', message, {surfaceId})];
  }

  const errors: A2uiError[] = [];
  const reached = new Set([rootId]);
  for (const componentId of reached) {
    for (const list of surface.definitionOf(componentId)?.children ?? []) {
      for (const id of 'ids' in list ? list.ids : [list.template]) {
        if (!reached.has(id) && !surface.definitionOf(id) && errors.length < MAX_REPORTED) {
          const message = `${quote(componentId)} names the child ${quote(id)}, which was never sent.`;
          errors.push(makeError('MISSING_CHILD', message, {surfaceId, componentId, path: list.at}));
        }
        reached.add(id);
      }
    }
  }
  for (const definition of surface.definitions()) {
    const {id: componentId, at: path, line} = definition;
    for (const name of usesOf(definition).formulas) {
      if (surface.formulas.has(name) || errors.length >= MAX_REPORTED) continue;
      const suggestion = nearest(name, surface.formulas.keys());
      const message = `${quote(componentId)} reads the formula ${quote(name)}, which was never sent.`;
      errors.push(
        makeError('EXPRESSION_ERROR', message, {surfaceId, componentId, path, line, suggestion}),
      );
    }
  }
  if (errors.length || hasContent(instanceOf(surface, rootId, ROOT_SCOPE))) return errors;
  const message = `Surface ${quote(surfaceId)} shows nothing: its texts and lists are all empty. Check their paths against the data.`;
  return [makeError('EMPTY_SURFACE', message, {surfaceId, severity: 'warning'})];
}

export const lacksComponents = (surface: Surface): boolean =>
  findMissingParts(surface).some(({severity}) => severity === 'error');
