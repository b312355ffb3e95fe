import {A2uiClient} from '../../core.js';
import type {Catalog} from '../../catalog/catalog.js';
import {offline} from '../../client/offline.js';
import {toText} from '../../common/coerce.js';
import {isObject, member, type Path} from '../../common/json.js';
import {toPointer, keysIn} from '../../common/pointer.js';
import {problem, type A2uiError} from '../../common/problems.js';
import type {Policy} from '../../guard/policy.js';
import {MessageReader} from '../../input/message-reader.js';
import {MessageStart} from '../../input/message-start.js';
import type {Definition} from '../../model/definition.js';
import type {Surface} from '../../model/surface.js';
import {dialectKeys} from '../../protocol/dialects/recognise.js';
import {strictChecker} from '../../protocol/strict/index.js';
import {envelopeKeys} from '../../protocol/translate.js';
import {SourceMap, type Located, type Position} from './source-map.js';
import {structureOf, type Finding} from './structure.js';

export interface Options {
  catalogs?: readonly Catalog[];
  policy?: Policy;
  strict?: boolean;
}

/** `pointer` starts at the message, so it includes the envelope key. */
export type Problem = Omit<Finding, 'path' | 'line'> & Position & {pointer: string};

/** Reads a text as a client would, and keeps the place of all that is wrong with it. */
class Validation {
  readonly client: A2uiClient;

  readonly problems: Problem[] = [];
  readonly #map: SourceMap;
  readonly #strictly: ReturnType<typeof strictChecker> | undefined;
  /** The message that brought a definition, or that last named a surface. */
  readonly #origins = new Map<Definition | string, Located>();

  constructor(text: string, {catalogs, policy, strict}: Options) {
    this.#map = new SourceMap(text);
    this.#strictly = strict ? strictChecker(catalogs ?? []) : undefined;
    this.client = offline(new A2uiClient({catalogs, policy}));
    // The latest step tells what a message brought, whatever the policy says of the history.
    this.client.pipeline.host.limits.history = 1;
  }

  run(): void {
    const {host} = this.client.pipeline;
    const reader = new MessageReader({
      limits: host.limits,
      starts: new MessageStart(envelopeKeys, dialectKeys),
      firstLine: 1,
      message: (message, line) => this.#apply(this.#map.locate(message, line)),
      report: (error) => this.#addAtLine(this.#strictly ? {...error, severity: 'error'} : error),
      abandon() {},
      prose() {},
    });
    const {text} = this.#map;
    const damage = text.indexOf('\ufffd');
    if (damage >= 0) {
      const message = 'Some bytes are not valid UTF-8. Save the file as UTF-8.';
      this.problems.push({
        code: 'PARSE_ERROR',
        severity: this.#strictly ? 'error' : 'warning',
        message,
        pointer: '/',
        ...this.#map.positionAt(damage, 1),
      });
    }
    reader.write(text);
    reader.end();
    if (!this.client.auditLog.length && !this.problems.length)
      this.#addAtLine(problem('NO_MESSAGES', 'The text holds no A2UI message.'));
    for (const surface of this.client.surfaces) this.#audit(surface);
    this.problems.sort((a, b) => a.offset - b.offset);
  }

  #apply(located: Located): void {
    const {pipeline} = this.client;
    const {message} = located;
    const leaving = this.client.getSurface(
      toText(
        member(member(message, 'deleteSurface') ?? member(message, 'destroySurface'), 'surfaceId'),
      ),
    );
    // A surface that is deleted unfinished has done no harm.
    if (leaving?.definitionOf(leaving.rootId.get() ?? '')) this.#audit(leaving);

    const errors: A2uiError[] = [];

    pipeline.host.report = (error) => errors.push(error);
    pipeline.history.clear();
    pipeline.apply(message, 'reviewed');
    for (const operation of pipeline.history.done[0]?.operations ?? []) {
      if (operation.kind === 'define')
        for (const each of operation.definitions) this.#origins.set(each, located);
      if (operation.kind === 'show' || !this.#origins.has(operation.surfaceId))
        this.#origins.set(operation.surfaceId, located);
    }
    const before = this.problems.length;
    for (const error of this.#strictly?.(message) ?? [])
      this.#add({...error, code: 'SCHEMA_VIOLATION'}, located, keysIn(error.path ?? ''));
    const told = new Set(this.problems.slice(before).map(({pointer}) => pointer));
    for (const error of errors) {
      const origin = (error.code === 'CYCLIC_REFERENCE' && this.#originOf(error)) || located;
      const path = this.#pathOf(error, origin);
      // The official schemas say nothing of the host's own components, whose slips count all the same.
      const isOwn = !!this.client
        .getSurface(error.surfaceId ?? '')
        ?.definitionOf(error.componentId ?? '')?.type?.loadElement;
      if (!told.has(toPointer(path)))
        this.#add(this.#strictly && isOwn ? {...error, severity: 'error'} : error, origin, path);
    }
  }

  #audit(surface: Surface): void {
    const met: Finding[] = [];
    surface.host.report = (error) => met.push(error);
    for (const finding of [...structureOf(surface), ...met]) {
      const origin = this.#originOf(finding)!;
      this.#add(finding, origin, this.#pathOf(finding, origin));
    }
  }

  #originOf({surfaceId = '', componentId}: Finding): Located | undefined {
    const definition =
      componentId === undefined
        ? undefined
        : this.client.getSurface(surfaceId)?.definitionOf(componentId);
    return (definition && this.#origins.get(definition)) ?? this.#origins.get(surfaceId);
  }

  /** A client's paths start below the envelope key. */
  #pathOf({path}: Finding, {message}: Located): Path {
    const keys = keysIn(path ?? '');
    const envelope = [...envelopeKeys, ...dialectKeys].find((key) =>
      isObject(member(message, key)),
    );
    return envelope ? [envelope, ...keys] : keys;
  }

  #add({path: _path, line: _line, ...finding}: Finding, origin: Located, path: Path): void {
    this.problems.push({
      ...finding,
      pointer: toPointer(path),
      ...this.#map.positionOf(origin, path),
    });
  }

  #addAtLine({line = 1, ...error}: A2uiError): void {
    this.problems.push({...error, pointer: '/', ...this.#map.positionOfLine(line)});
  }
}

export function validateText(
  text: string,
  options: Options = {},
): Pick<Validation, 'client' | 'problems'> {
  const validation = new Validation(text, options);
  validation.run();
  return validation;
}
