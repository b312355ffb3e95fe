import type {Catalog} from '../catalog/catalog.js';
import {idIn} from '../protocol/export/catalog-id.js';
import {
  componentSignature,
  functionSignature,
  textOf,
  type ExpressVersion,
  type Signature,
} from '../protocol/express/signatures.js';
import {dataLessons} from './data-prompt.js';
import {expressLessons, namesFormulas, otherFunctions, teachesFormulas} from './formula-prompt.js';
import {expressFormExample, expressFormulaExample} from './prompt-examples.js';
import {
  aboutOf,
  noteOnFunction,
  notesOn,
  typeOf,
  withFormats,
  type Surroundings,
} from './prompt-types.js';

/** Every component has `weight`, which the prompt says once. */
const typed = (signature: Signature) =>
  textOf(
    {...signature, positions: signature.positions.filter(({name}) => name !== 'weight')},
    ({shape}) => `${typeOf(shape, 'component')}${aboutOf(shape)}`,
  );

function componentLines({components}: Catalog, version: ExpressVersion): string[] {
  return [...components]
    .filter(([, {traits}]) => !traits?.namesFormula)
    .map(([name, type]) => {
      const signature = componentSignature(name, type, version);
      const listed = [...signature.positions, ...(signature.byName ?? [])].map((each) => each.name);
      return `- ${typed(signature)}${notesOn(type, listed)}`;
    });
}

const bullets = (lines: (string | false)[]) =>
  lines.flatMap((line) => (line ? `- ${line}` : [])).join('\n');

function statements(catalog: Catalog, catalogId: string): string {
  const hasNames = teachesFormulas(catalog) && namesFormulas(catalog);
  return bullets([
    `surface("id"${catalogId}) comes first. Give each new interface a new id.`,
    '$/path = value sets data. Write all data before the components, so that each shows whole as soon as it is written.',
    hasNames && 'name = formula names a value. If you define it anew, all that uses it follows.',
    'root = Component(...) is the interface. Nest components inside each other. Name one (name = Component(...)) only if you may change it later.',
    'To change an interface, write surface("id", update=true) and then only the statements that change. Do the same to mend a statement that an error names.',
    'deleteSurface("id") removes one.',
  ]);
}

function values(catalog: Catalog): string {
  const {functions} = catalog;
  const computes = teachesFormulas(catalog);
  return bullets([
    'Arguments go by position, or as name=value. _ skips one. Every component also takes weight=number, its share of a Row or Column.',
    computes
      ? 'Any component takes visible=condition, and inputs and buttons disabled=condition.'
      : functions.has('eq') && 'Any component takes visible= with a boolean, a path or a function.',
    `Strings take double quotes. There are numbers, true, false, null, [lists] and {key: value} maps${computes ? '' : ', and no operators'}.`,
    `$/path reads data${computes ? '' : ' wherever a string, number or boolean may stand, except for a choice among fixed words'}. Bind the value of every input: it stores there the type that is listed.`,
    `children is a [list] of components, or _template(${computes ? 'list' : '$/list'}, component) to repeat one for each item, in which $key reads the item's key and $ the item.`,
    !computes &&
      'An action is Event("name", {key: value}), which you receive with its paths resolved and which costs a turn, or a function.',
    'Inputs and buttons take checks, such as ?name(arguments, "message"), anywhere among their arguments. An input\'s own value is the first argument unless you give a path. A failed check shows at its input; only a button\'s own checks hold it back.',
    !computes &&
      functions.has('formatString') &&
      'To mix text and data: formatString("Hello ${/name}").',
  ]);
}

/**
 * @param catalog What is offered.
 * @param examples The host's own, as Express.
 * @param plainExample For a catalog without the components of our examples.
 */
export function expressPrompt(
  catalog: Catalog,
  version: ExpressVersion,
  {setting, closing}: Surroundings,
  examples: string[] | undefined,
  plainExample: () => string,
): string {
  const functions = otherFunctions(catalog, 'express').map(
    ([name, type]) =>
      `- ${typed(functionSignature(name, type, version))}${noteOnFunction(name, type)}`,
  );
  const id = idIn(version, catalog);
  // The renderer can tell its only catalog, but not the version.
  const catalogId = version === '1.0' && id.startsWith('https://a2ui.org/') ? '' : `, "${id}"`;
  const shown =
    examples?.join('\n\n') ??
    expressFormulaExample(catalog, catalogId) ??
    expressFormExample(catalog, catalogId) ??
    plainExample();
  return `You can show the user an interface by writing A2UI Express between <a2ui> and </a2ui>. Text outside the tags is shown as your reply.${setting}

## Statements
${statements(catalog, catalogId)}

## Values
${values(catalog)}
${teachesFormulas(catalog) ? expressLessons(catalog) : ''}${dataLessons(catalog, 'express', version)}
## Components
${withFormats(componentLines(catalog, version).join('\n'))}

## Functions
${functions.join('\n')}
${closing}
## Examples
${shown}
`;
}
