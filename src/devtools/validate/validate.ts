import type {Catalog} from '../../catalog/catalog.js';
import {compileFor} from '../../client/express.js';
import {Pipeline} from '../../client/pipeline.js';
import {Settings} from '../../client/settings.js';
import {toText} from '../../common/coerce.js';
import {isObject, member, type Path} from '../../common/json.js';
import {toPointer, keysIn} from '../../common/pointer.js';
import {makeError, type A2uiError} from '../../common/errors.js';
import type {Policy} from '../../guard/policy.js';
import {ExpressBlock} from '../../input/express-block.js';
import {MessageReader} from '../../input/message-reader.js';
import type {Definition} from '../../model/definition.js';
import type {Surface} from '../../model/surface.js';
import {dialectKeys} from '../../protocol/dialects/recognise.js';
import {messageStart} from '../../protocol/message-start.js';
import {strictChecker} from '../../protocol/strict/index.js';
import {envelopeKeys} from '../../protocol/translate.js';
import {SourceMap, type Located, type Position} from './source-map.js';
import {structureOf, type ToolError} from './structure.js';

export interface Options {
  catalogs?: readonly Catalog[];
  policy?: Policy;
  strict?: boolean;
  /** Of a surface that Express creates. */
  version?: '1.0' | 'v0.9';
}

/** `pointer` starts at the message, so it includes the envelope key. */
export type LocatedError = Omit<ToolError, 'path' | 'line'> & Position & {pointer: string};

/** Reads a text as a client would, and keeps the place of all that is wrong with it. */
class Validation {
  readonly #pipeline: Pipeline;
  /** What evaluating the surfaces has reported. */
  readonly #met: A2uiError[] = [];
  readonly errors: LocatedError[] = [];
  /** As they were read or compiled. */
  readonly messages: unknown[] = [];
  readonly #map: SourceMap;
  readonly #strictly: ReturnType<typeof strictChecker> | undefined;
  /** The message that brought a definition, or that last named a surface. */
  readonly #origins = new Map<Definition | string, Located>();

  constructor(text: string, {catalogs, policy, strict, version}: Options) {
    this.#map = new SourceMap(text);
    this.#strictly = strict ? strictChecker(catalogs ?? []) : undefined;
    const settings = new Settings();
    settings.policy = policy;
    settings.environment.set({expressVersion: version});
    if (catalogs) settings.catalogs = catalogs;
    this.#pipeline = new Pipeline(settings, (error) => this.#met.push(error));
  }

  get surfaces(): Surface[] {
    return this.#pipeline.surfaces;
  }

  run(): void {
    const reader = new MessageReader({
      limits: this.#pipeline.settings.limits,
      starts: messageStart,
      message: (message, line) =>
        message instanceof ExpressBlock
          ? this.#applyBlock(message)
          : this.#apply(this.#map.locate(message, line)),
      report: (error) => this.#addAtLine(this.#strictly ? {...error, severity: 'error'} : error),
      abandon() {},
      prose() {},
    });
    const {text} = this.#map;
    const damage = text.indexOf('\ufffd');
    if (damage >= 0) {
      const message = 'Some bytes are not valid UTF-8. Save the file as UTF-8.';
      this.errors.push({
        code: 'PARSE_ERROR',
        severity: this.#strictly ? 'error' : 'warning',
        message,
        pointer: '/',
        ...this.#map.positionAt(damage, 1),
      });
    }
    reader.write(text);
    reader.end();
    if (!this.#pipeline.journal.auditLog.length && !this.errors.length)
      this.#addAtLine(makeError('NO_MESSAGES', 'The text holds no A2UI message.'));
    for (const surface of this.surfaces) this.#audit(surface);
    this.errors.sort((a, b) => a.offset - b.offset);
  }

  #applyBlock(block: ExpressBlock): void {
    const {messages, errors} = compileFor(block, this.#pipeline);
    for (const error of errors) this.#addAtLine(error, true);
    for (const {message, line, lines} of messages)
      this.#apply({message, line, lines, isCompiled: true, start: 0, tree: undefined});
  }

  #apply(located: Located): void {
    const {message} = located;
    this.messages.push(message);
    const leaving = this.#surface(
      toText(
        member(member(message, 'deleteSurface') ?? member(message, 'destroySurface'), 'surfaceId'),
      ),
    );
    // A surface that is deleted unfinished has done no harm.
    if (leaving?.definitionOf(leaving.rootId.get() ?? '')) this.#audit(leaving);

    const {errors, operations} = this.#pipeline.apply(message, 'reviewed');
    for (const operation of operations) {
      if (operation.kind === 'define')
        for (const each of operation.definitions) this.#origins.set(each, located);
      if (operation.kind === 'show' || !this.#origins.has(operation.surfaceId))
        this.#origins.set(operation.surfaceId, located);
    }
    const before = this.errors.length;
    for (const error of this.#strictly?.(message) ?? [])
      this.#add({...error, code: 'SCHEMA_VIOLATION'}, located, keysIn(error.path ?? ''));
    const told = new Set(this.errors.slice(before).map(({pointer}) => pointer));
    for (const error of errors) {
      const origin = (error.code === 'CYCLIC_REFERENCE' && this.#originOf(error)) || located;
      const path = this.#pathOf(error, origin);
      // The official schemas say nothing of the host's own components, whose warnings count all the same.
      const type = this.#surface(error.surfaceId ?? '')?.definitionOf(
        error.componentId ?? '',
      )?.type;
      const isOwn = !!type && type.builtIn !== 'basic';
      if (!told.has(toPointer(path)))
        this.#add(this.#strictly && isOwn ? {...error, severity: 'error'} : error, origin, path);
    }
  }

  #audit(surface: Surface): void {
    for (const error of [...structureOf(surface), ...this.#met.splice(0)]) {
      const origin = this.#originOf(error)!;
      this.#add(error, origin, this.#pathOf(error, origin));
    }
  }

  #surface(id: string): Surface | undefined {
    return this.#pipeline.find(id);
  }

  #originOf({surfaceId = '', componentId}: ToolError): Located | undefined {
    const definition =
      componentId === undefined ? undefined : this.#surface(surfaceId)?.definitionOf(componentId);
    return (definition && this.#origins.get(definition)) ?? this.#origins.get(surfaceId);
  }

  /** A client's paths start below the envelope key. */
  #pathOf({path}: ToolError, {message}: Located): Path {
    const keys = keysIn(path ?? '');
    const envelope = [...envelopeKeys, ...dialectKeys].find((key) =>
      isObject(member(message, key)),
    );
    return envelope ? [envelope, ...keys] : keys;
  }

  #add({path: _path, line: _line, ...error}: ToolError, origin: Located, path: Path): void {
    this.errors.push({
      ...error,
      pointer: toPointer(path),
      ...(origin.isCompiled
        ? this.#map.startOfLine(origin.lines?.get(error.componentId ?? '') ?? origin.line)
        : this.#map.positionOf(origin, path)),
    });
  }

  #addAtLine({line = 1, ...error}: A2uiError, isExpress = false): void {
    const position = isExpress ? this.#map.startOfLine(line) : this.#map.positionOfLine(line);
    this.errors.push({...error, pointer: '/', ...position});
  }
}

export function validateText(
  text: string,
  options: Options = {},
): Pick<Validation, 'surfaces' | 'errors' | 'messages'> {
  const validation = new Validation(text, options);
  validation.run();
  return validation;
}
