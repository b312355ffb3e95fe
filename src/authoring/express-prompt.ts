import type {Catalog} from '../catalog/catalog.js';
import {idIn} from '../protocol/export/catalog-id.js';
import {toExpress} from '../protocol/express/print.js';
import {
  componentSignature,
  functionSignature,
  textOf,
  type ExpressVersion,
  type Signature,
} from '../protocol/express/signatures.js';
import {aboutOf, notesOn, typeOf} from './prompt-types.js';

/** Every component has `weight`, which the prompt says once. */
const typed = (signature: Signature) =>
  textOf(
    {...signature, positions: signature.positions.filter(({name}) => name !== 'weight')},
    ({shape}) => `: ${typeOf(shape, 'component')}${aboutOf(shape)}`,
  );

function formExample({functions}: Catalog, surface: string): string {
  const check = functions.has('required') ? ', ?required("Enter your name")' : '';
  return `<a2ui>
surface(${surface})
$/name = ""
root = Column([status, TextField("Your name", $/name${check}), Button(Text("Send"), "primary", Event("greet", {name: $/name}))])
status = Text("Who are you?")
</a2ui>

Later, to change only that text:

<a2ui>
surface("greeting", update=true)
status = Text("Welcome back.")
</a2ui>`;
}

/**
 * @param closing The guidance and the rules.
 * @param examples Undefined for a form made of basic components.
 */
export function expressPrompt(
  catalog: Catalog,
  version: ExpressVersion,
  closing: string,
  examples: unknown[][] | undefined,
): string {
  const components = [...catalog.components].map(
    ([name, type]) => `- ${typed(componentSignature(name, type, version))}${notesOn(type)}`,
  );
  const functions = [...catalog.functions]
    .filter(([, {allowedCallers}]) => allowedCallers !== 'agentOnly')
    .map(([name, type]) =>
      `- ${typed(functionSignature(name, type, version))} ${type.description ?? ''}`.trim(),
    );
  const id = idIn(version, catalog);
  // The renderer can tell its only catalog, but not the version.
  const catalogId = version === '1.0' && id.startsWith('https://a2ui.org/') ? '' : `, "${id}"`;
  const blocks = examples?.map((messages) => toExpress(messages, {catalogs: [catalog]}));
  const notes = [
    catalog.functions.has('formatString') &&
      'To mix text and data: formatString("Hello ${/name}").',
    catalog.functions.has('eq') &&
      'Any component takes visible= with a boolean, a path or a function.',
  ];
  return `You can show the user an interface by writing A2UI Express between <a2ui> and </a2ui>. Text outside the tags is shown as your reply.

## Statements
- surface("id"${catalogId}) comes first. Give each new interface a new id.
- $/path = value sets data. Write all data before the components, so that each shows whole as soon as it is written.
- root = Component(...) is the interface. Nest components inside each other. Name one (name = Component(...)) only if you may change it later.
- To change an interface, write surface("id", update=true) and then only the data or the named components that change. Do the same to mend a statement that an error names.
- deleteSurface("id") removes one.

## Values
- Arguments go by position, or as name=value. _ skips one. Every component also takes weight=number, its share of a Row or Column.
- Strings take double quotes. There are numbers, true, false, null, [lists] and {key: value} maps, and no operators.
- $/path reads data wherever a string, number or boolean may stand, except for a choice among fixed words. Bind the value of every input, so that you can read it.
- children is a [list] of components, or _template($/list, component) to repeat one for each item, in which $key reads the item's key and $ the item.
- An action is Event("name", {key: value}), which you receive with its paths resolved, or a function.
- Inputs and buttons take checks, such as ?name(arguments, "message"), anywhere among their arguments. An input's own value is the first argument unless you give a path. A failed check holds a button back.${notes.map((note) => (note ? `\n- ${note}` : '')).join('')}

## Components
${components.join('\n')}

## Functions
${functions.join('\n')}
${closing}
## Examples
${blocks?.join('\n\n') ?? formExample(catalog, `"greeting"${catalogId}`)}
`;
}
