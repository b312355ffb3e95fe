// How a prompt teaches the host's queries and mutations.
import type {Catalog, FunctionType} from '../catalog/catalog.js';
import {membersOf} from '../catalog/shape.js';
import {briefTypeOf, resultOf} from '../protocol/export/data-signature.js';
import {functionSignature, textOf, type ExpressVersion} from '../protocol/express/signatures.js';
import type {Syntax} from './formula-prompt.js';
import {isOurFunction} from './prompt-offer.js';
import {aboutOf, noteOnFunction} from './prompt-types.js';

function lineOf(name: string, type: FunctionType, syntax: Syntax, version: ExpressVersion): string {
  const signature = functionSignature(name, type, version);
  const members = syntax === 'json' && type.args ? [...membersOf(type.args)] : undefined;
  const positions =
    members?.map(([key, shape]) => ({name: key, shape, required: shape.required})) ??
    signature.positions;
  const call = textOf(
    {...signature, positions},
    ({shape}) => `${briefTypeOf(shape)}${aboutOf(shape)}`,
  );
  const result = resultOf(type);
  return `- ${type.kind} ${call}${result ? `: ${result}` : ''}${noteOnFunction(name, type)}`;
}

/** A section, or nothing if the catalog has neither kind. */
export function dataLessons({functions}: Catalog, syntax: Syntax, version: ExpressVersion): string {
  const offered = [...functions].filter(([, {kind}]) => kind);
  if (!offered.length) return '';
  const offers = (kind: FunctionType['kind']) => offered.some(([, type]) => type.kind === kind);
  const has = (name: string) => isOurFunction(name, functions.get(name));
  const keep =
    syntax === 'express'
      ? 'set($/path, mutation(...))'
      : 'set, with the call of the mutation as its value,';
  const ofQueries = [
    'A query is a value that the page fetches, and fetches again when its arguments change. Never type or copy its rows: you do not see them. The page shows loading and failure itself. Its rows cannot be edited.',
    has('refresh') && 'The step refresh() fetches all queries again.',
  ];
  const ofMutations = [
    `A mutation runs only as a step of a pressed control's action${offers('query') ? ', and the queries then update by themselves' : ''}. If it fails, the user is told and later steps do not run.`,
    has('set') && `To show its result, keep it with ${keep} and read that path.`,
  ];
  const paragraphs = [
    offers('query') ? ofQueries : [],
    offers('mutation') ? ofMutations : [],
    [
      offered.some(([, {returns}]) => returns) &&
        'Read only the keys that are listed. One with no type holds text.',
    ],
  ].map((sentences) => sentences.filter(Boolean).join(' '));
  const lines = offered.map(([name, type]) => lineOf(name, type, syntax, version));
  return `\n## The app's data\n${[...paragraphs.filter(Boolean), ...lines].join('\n')}\n`;
}
