import {findNodeAtLocation, parseTree, type Node as JsonNode} from 'jsonc-parser';
import {isObject, type Path} from '../../common/json.js';

export interface Position {
  line: number;
  column: number;
  /** In characters from the start of the text. */ offset: number;
  length: number;
}

/** One message, and where it stands in the text. */
export interface Located {
  message: unknown;
  line: number;
  start: number;
  tree: JsonNode | undefined;
  /** It stands for Express, in which only lines can be told: its own, and by id those of its components. */
  isCompiled?: boolean;
  lines?: Map<string, number>;
}

/** Finds the places in a text that messages and their pointers stand for. */
export class SourceMap {
  readonly #lineStarts = [0];
  #searched = 0;

  constructor(readonly text: string) {
    for (const {index} of text.matchAll(/\n/g)) this.#lineStarts.push(index + 1);
  }

  /** Call it for each message in order: a line may hold several, in a list or beside prose. */
  locate(message: unknown, line: number): Located {
    const {text} = this;
    const from = Math.max(this.#searched, this.#lineStarts[line - 1] ?? 0);
    const lineEnd = this.#lineStarts[line] ?? text.length;
    const [firstKey] = Object.keys(isObject(message) ? message : {});
    for (
      let start = text.indexOf('{', from);
      start >= 0 && start < lineEnd;
      start = text.indexOf('{', start + 1)
    ) {
      if (/^\{\s*"([^"]*)"/.exec(text.slice(start, start + 200))?.[1] !== firstKey) continue;
      const tree = parseTree(text.slice(start));
      this.#searched = start + (tree?.length ?? 1);
      return {message, line, start, tree};
    }
    return {message, line, start: from, tree: undefined};
  }

  /** The key or item at a path or, where that is missing, the nearest thing that holds it. */
  positionOf({start, tree}: Located, path: Path): Position {
    let node = tree;
    for (const key of path) {
      const next = node && findNodeAtLocation(node, [node.type === 'array' ? Number(key) : key]);
      if (!next) break;
      node = next;
    }
    const whole = node?.parent?.type === 'property' ? node.parent : node;
    const isLarge = node?.type === 'object' || node?.type === 'array';
    const length = !whole
      ? 1
      : !isLarge
        ? whole.length
        : whole === node
          ? 1
          : whole.children![0]!.length;
    return this.positionAt(start + (whole?.offset ?? 0), length);
  }

  /** The first syntax error from a line on, if it is on that line; else the line's start. */
  positionOfLine(line: number): Position {
    const start = this.#lineStarts[line - 1] ?? this.#lineStarts.at(-1)!;
    const row = this.text.slice(start, this.#lineStarts[line]);
    const opening = row.search(/[[{]/);
    const errors: {offset: number}[] = [];
    if (opening >= 0 && !row.slice(0, opening).includes('"'))
      parseTree(row.slice(opening), errors as never);
    const column = errors[0]
      ? Math.min(opening + errors[0].offset, row.trimEnd().length - 1)
      : Math.max(0, row.search(/\S/));
    return this.positionAt(start + column, 1);
  }

  startOfLine(line: number): Position {
    const start = this.#lineStarts[line - 1] ?? this.#lineStarts.at(-1)!;
    const [, indent, word] = /^([ \t]*)(\S*)/.exec(this.text.slice(start, start + 200))!;
    return this.positionAt(start + indent!.length, word!.length || 1);
  }

  positionAt(offset: number, length: number): Position {
    const index = this.#lineStarts.findLastIndex((start) => start <= offset);
    return {line: index + 1, column: offset - this.#lineStarts[index]! + 1, offset, length};
  }
}
