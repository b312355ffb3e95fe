import type {JsonObject} from '../common/json.js';
import {printableName} from '../common/printable.js';
import {toPointer} from '../common/pointer.js';
import {resolvedProps, typeNameOf} from '../devtools/describe.js';
import type {LocatedError} from '../devtools/validate/validate.js';
import type {Instance} from '../model/instance.js';
import type {Surface} from '../model/surface.js';
import {instancesOf} from '../model/walk.js';
import {nameOfFile} from './files.js';

const MAX_VALUE_LENGTH = 200;

export type FileError = Omit<LocatedError, 'offset' | 'length'> & {file: string};

export const inFile = (file: string, errors: LocatedError[]): FileError[] =>
  errors.map(({offset: _offset, length: _length, ...rest}) => ({
    file: nameOfFile(file),
    ...rest,
  }));

export const isValid = (errors: FileError[]) => errors.every(({severity}) => severity !== 'error');

export const errorLines = (errors: FileError[]) =>
  errors
    .map(
      ({file, line, column, severity, code, message, pointer}) =>
        `${file}:${line}:${column}: ${severity} ${code}: ${printableName(message)}${pointer === '/' ? '' : `\n  at ${printableName(pointer)}`}\n`,
    )
    .join('');

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;

interface TreeNode {
  id: string;
  type: string;
  scope?: string;
  hidden?: true;
  props: JsonObject;
  children: TreeNode[];
}

export function describeSurface(surface: Surface) {
  const nodes = new Map<Instance | undefined, TreeNode>();
  for (const instance of instancesOf(surface, () => true)) {
    const {id, scope, parent, isVisible} = instance;
    const node: TreeNode = {
      id,
      type: typeNameOf(instance),
      scope: scope.path.length ? toPointer(scope.path) : undefined,
      hidden: !isVisible || undefined,
      props: resolvedProps(instance),
      children: [],
    };
    nodes.get(parent)?.children.push(node);
    nodes.set(instance, node);
  }
  const [tree = null] = nodes.values();
  return {surfaceId: surface.id, version: surface.version, tree, data: surface.data.peek([])};
}

function treeLines(
  {id, type, scope, hidden, props, children}: TreeNode,
  lead = '',
  indent = '',
): string[] {
  const values = Object.entries(props).map(([key, value]) => {
    const text = JSON.stringify(value);
    return `${key}=${text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text}`;
  });
  const own = [`${lead}${type} #${id}`, scope && `@${scope}`, hidden && '(hidden)', ...values]
    .filter(Boolean)
    .join(' ');
  const isLast = (index: number) => index === children.length - 1;
  return [
    printableName(own),
    ...children.flatMap((child, index) =>
      treeLines(
        child,
        indent + (isLast(index) ? '└─ ' : '├─ '),
        indent + (isLast(index) ? '   ' : '│  '),
      ),
    ),
  ];
}

export const surfaceLines = ({
  surfaceId,
  version,
  tree,
  data,
}: ReturnType<typeof describeSurface>) =>
  [
    `Surface ${printableName(surfaceId)} (${version})`,
    ...(tree ? treeLines(tree) : ['(no root)']),
    `Data ${JSON.stringify(data, null, 2)}`,
    '',
  ].join('\n');
