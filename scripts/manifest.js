import {readFileSync, writeFileSync} from 'node:fs';
import ts from 'typescript';
import {documented, parts, variables} from './source-facts.js';

/** The elements that a page writes itself, and the declaration files that hold their members. */
const ELEMENTS = [
  {
    tagName: 'a2ui-view',
    name: 'A2uiView',
    entry: 'index',
    files: ['elements/view', 'elements/settings-element'],
  },
  {
    tagName: 'a2ui-surface',
    name: 'A2uiSurface',
    entry: 'index',
    files: ['elements/surface', 'elements/settings-element'],
  },
  {tagName: 'a2ui-chat', name: 'A2uiChat', entry: 'agent', files: ['elements/chat/chat']},
  {
    tagName: 'a2ui-inspector',
    name: 'A2uiInspector',
    entry: 'devtools',
    files: ['devtools/inspector/inspector'],
  },
  {tagName: 'a2ui-slot', name: 'A2uiSlot', entry: 'catalog', files: ['authoring/slot']},
];
const ATTRIBUTES = {
  src: 'src',
  for: 'for',
  agent: 'agent',
  agentProtocol: 'agent-protocol',
  readonly: 'readonly',
  review: 'review',
  agentTheme: 'agent-theme',
  colorScheme: 'color-scheme',
};
const SURFACE_EVENTS = ['a2ui-action', 'a2ui-error'];

const commentOf = (node) => node.jsDoc?.at(-1)?.comment;

function declarationIn(file) {
  const source = ts.createSourceFile(
    file,
    readFileSync(`dist/lib/${file}.d.ts`, 'utf8'),
    'Latest',
    true,
  );
  return source.statements.find(
    (node) => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node),
  );
}

function isPublic(member) {
  const hidden =
    ts.getCombinedModifierFlags(member) & (ts.ModifierFlags.Protected | ts.ModifierFlags.Static);
  const isInternal = ts.getJSDocTags(member).some((tag) => tag.tagName.text === 'internal');
  return (
    member.name &&
    !hidden &&
    !isInternal &&
    !ts.isSetAccessor(member) &&
    !/^#|Callback$/.test(member.name.getText())
  );
}

function describe(member) {
  const common = {name: member.name.getText(), description: commentOf(member)};
  const typeOf = (node) => ({text: node.type?.getText() ?? 'unknown'});
  const hasSetter = member.parent.members.some(
    (each) => ts.isSetAccessor(each) && each.name.getText() === common.name,
  );
  const readonly = (ts.isGetAccessor(member) && !hasSetter) || undefined;
  if (!ts.isMethodDeclaration(member))
    return {kind: 'field', ...common, readonly, type: typeOf(member)};
  const parameters = member.parameters.map((each) => ({
    name: each.name.getText(),
    type: typeOf(each),
  }));
  return {kind: 'method', ...common, parameters, return: {type: typeOf(member)}};
}

/** Writes `dist/custom-elements.json` from the built declarations, and gives its elements. */
export async function writeManifest() {
  const events = documented('client/event-map.ts')
    .filter(({name}) => name.startsWith('a2ui-'))
    .map((event) => ({...event, type: {text: `A2uiEventMap['${event.name}']`}}));
  const eventsByTag = {
    'a2ui-view': events,
    'a2ui-chat': events,
    'a2ui-surface': events.filter(({name}) => SURFACE_EVENTS.includes(name)),
  };
  const cssProperties = await variables();

  const elements = ELEMENTS.map(({tagName, name, entry, files}) => {
    const declarations = files.map(declarationIn);
    const members = declarations.flatMap((node) => node.members.filter(isPublic).map(describe));
    const attributes = members
      .filter((member) => Object.hasOwn(ATTRIBUTES, member.name))
      .map(({name, description, type}) => ({
        name: ATTRIBUTES[name],
        fieldName: name,
        description,
        type,
      }));
    const declaration = {
      kind: 'class',
      customElement: true,
      tagName,
      name,
      description: commentOf(declarations[0]),
      members,
      attributes,
      events: eventsByTag[tagName] ?? [],
      cssParts: parts()
        .filter(({tag}) => tag === tagName)
        .map(({tag, ...part}) => part),
      cssProperties: eventsByTag[tagName] && cssProperties,
    };
    return {path: `dist/lib/${entry}.js`, declaration};
  });

  const modules = [...new Set(elements.map(({path}) => path))].map((path) => {
    const declarations = elements
      .filter((each) => each.path === path)
      .map((each) => each.declaration);
    const exports = declarations.map(({tagName, name}) => ({
      kind: 'custom-element-definition',
      name: tagName,
      declaration: {name, module: path},
    }));
    return {kind: 'javascript-module', path, declarations, exports};
  });
  writeFileSync(
    'dist/custom-elements.json',
    JSON.stringify({schemaVersion: '2.1.0', modules}, null, 2),
  );
  return modules.flatMap((module) => module.declarations);
}
