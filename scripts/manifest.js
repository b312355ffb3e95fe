// The custom-elements manifest, from the standard analyzer.
import {create, ts} from '@custom-elements-manifest/analyzer';
import {litPlugin} from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js';
import {readdirSync, readFileSync} from 'node:fs';
import {documented, variables} from './source-facts.js';

/** The elements that a page writes itself, with the entry that exports each. */
const ENTRIES = {
  'a2ui-view': 'index',
  'a2ui-surface': 'index',
  'a2ui-chat': 'agent',
  'a2ui-markdown': 'agent',
  'a2ui-inspector': 'devtools',
  'a2ui-slot': 'catalog',
};
const SURFACE_EVENTS = ['a2ui-action', 'a2ui-prompt', 'a2ui-error'];
const FEEDBACK = {
  name: 'a2ui-feedback',
  description: 'The user rated a reply, or took that back.',
  type: {text: 'CustomEvent<Feedback>'},
};

const sourceFiles = () =>
  readdirSync('src', {recursive: true})
    .map((file) => `src/${file.replaceAll('\\', '/')}`)
    .filter((path) => /^src\/(elements|components)\//.test(path))
    .filter((path) => /(?<!\.d)\.ts$/.test(path))
    .concat('src/devtools/inspector/inspector.ts', 'src/authoring/slot.ts')
    .sort()
    .map((path) =>
      ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true),
    );

const tagsOf = (node, name) =>
  (node.jsDoc ?? []).flatMap(({tags = []}) => tags).filter((tag) => tag.tagName.text === name);

/** An extended component is a plain object, and its class is made at run time. Its comment has the same tags. */
const elementsWithoutClass = {
  name: 'elements-without-class',
  analyzePhase({node, moduleDoc}) {
    const [tag] = ts.isExportAssignment(node) ? tagsOf(node, 'tag') : [];
    if (!tag) return;
    const name = tag.comment.trim().replace(/(?:a2ui)?-(.)/g, (_, letter) => letter.toUpperCase());
    const cssParts = tagsOf(node, 'csspart').map(({comment}) => {
      const [, part, description] = /^(\S+) - (.*)$/s.exec(comment.trim());
      return {name: part, description};
    });
    const declaration = {
      kind: 'class',
      customElement: true,
      name,
      tagName: tag.comment.trim(),
      cssParts,
    };
    moduleDoc.declarations = [
      ...moduleDoc.declarations.filter((each) => each.name !== name),
      declaration,
    ];
    // The analyzer drops what no export names.
    moduleDoc.exports.push({kind: 'js', name, declaration: {name}});
  },
};

const isPublic = ({name, privacy = 'public', static: isStatic}) =>
  privacy === 'public' && !isStatic && !/^#|Callback$|^requestUpdate$/.test(name);

/** What a page may use of an element. Of a component's, that is the tag and the parts. */
function publicPart(declaration, shared) {
  const {
    kind,
    customElement,
    tagName,
    name,
    description,
    cssParts,
    slots,
    members = [],
  } = declaration;
  const element = {
    kind,
    customElement,
    tagName,
    name,
    description: description || undefined,
    cssParts,
  };
  if (!ENTRIES[tagName]) return element;
  const own = members.filter(isPublic).map(({inheritedFrom, ...member}) => member);
  const attributes = declaration.attributes?.map(({inheritedFrom, ...attribute}) => attribute);
  return {...element, members: own, attributes, slots, ...shared[tagName]};
}

export async function manifest() {
  const events = documented('client/event-map.ts')
    .filter(({name}) => name.startsWith('a2ui-'))
    .map((event) => ({...event, type: {text: `A2uiEventMap['${event.name}']`}}));
  const cssProperties = await variables();
  const shared = {
    'a2ui-view': {events, cssProperties},
    'a2ui-chat': {events: [...events, FEEDBACK], cssProperties},
    'a2ui-surface': {
      events: events.filter(({name}) => SURFACE_EVENTS.includes(name)),
      cssProperties,
    },
  };
  const analysis = create({
    modules: sourceFiles(),
    plugins: [...litPlugin(), elementsWithoutClass],
  });
  const elements = analysis.modules
    .flatMap(({declarations}) => declarations)
    .filter(({tagName}) => tagName)
    .map((declaration) => publicPart(declaration, shared));

  // The analyzer names source files, and tools need those of the package.
  const modules = [...new Set(Object.values(ENTRIES))].map((entry) => {
    const path = `dist/lib/${entry}.js`;
    const declarations = elements.filter(({tagName}) => (ENTRIES[tagName] ?? 'index') === entry);
    const exports = declarations.map(({tagName, name}) => ({
      kind: 'custom-element-definition',
      name: tagName,
      declaration: {name, module: path},
    }));
    return {kind: 'javascript-module', path, declarations, exports};
  });
  return {...analysis, modules};
}
