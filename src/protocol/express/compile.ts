// A2UI Express, into the messages that it stands for.
import type {Catalog} from '../../catalog/catalog.js';
import {CodedError, errorFrom, makeError, quote, type A2uiError} from '../../common/errors.js';
import type {JsonObject, Path} from '../../common/json.js';
import type {Limits} from '../../common/limits.js';
import {parsePointer} from '../../common/pointer.js';
import type {ExpressBlock} from '../../input/express-block.js';
import {DataStore} from '../../model/data-store.js';
import type {SurfaceHost} from '../../model/host.js';
import type {Surface} from '../../model/surface.js';
import {usesOf} from '../../model/uses.js';
import {usesFormulas} from '../needs.js';
import {findCatalog} from '../catalogs.js';
import type {Preview} from '../preview.js';
import type {SurfaceLookUp} from '../translate.js';
import {demandAll, invalid, nameArguments} from './arguments.js';
import {Components, isOverLimit} from './components.js';
import {stringIn, type CallNode, type Statement} from './nodes.js';
import {parse} from './parse.js';
import {parseOptions, readScope, type ReadScope} from './read-scope.js';
import {startingValue} from './starting-value.js';
import {idForPath, pathForId} from './named-values.js';
import {readersOfPaths} from './path-readers.js';
import {builtIn, textOf, type ExpressVersion} from './signatures.js';
import {Values} from './values.js';
import {Vocabulary} from './vocabulary.js';

export interface Target {
  catalogs: readonly Catalog[];
  limits: Limits;
  lookUp: SurfaceLookUp;
  /** For working out starting values. */
  host: SurfaceHost;
  /** For a surface that does not tell its own. */
  version?: ExpressVersion;
  /** No end of input will follow, at which children that never came would be reported. */
  reportsMissing?: boolean;
  /** A later block may bring the root that one has left out. */
  isTurn?: boolean;
}

/** A message with its place. While the block is open, it is a preview. */
export interface Compiled extends Preview {
  line: number;
  /** By id, the lines of its components. */
  lines?: Map<string, number>;
}

const SURFACE = builtIn('surface', 'surfaceId, catalogId?, update?, sendDataModel?');
const DELETE_SURFACE = builtIn('deleteSurface', 'surfaceId');
const MAX_ERRORS = 100;

/** The statements about one surface. */
interface Scope {
  surfaceId: string;
  catalogId?: string;
  update?: boolean;
  sendDataModel?: boolean;
  line: number;
  statements: Statement[];
}

class Compilation {
  readonly messages: Compiled[] = [];
  readonly errors: A2uiError[] = [];
  /** The surfaces that the block has made or deleted so far, which count before the client's. */
  readonly #changed = new Map<string, {version: string; catalogId?: string} | undefined>();
  /** By surface, the Formula components that the block has defined so far. */
  readonly #formulas = new Map<string, Set<string>>();
  #callCount = 0;

  constructor(
    readonly block: ExpressBlock,
    readonly target: Target,
  ) {}

  get #isGrowing() {
    return this.block.state === 'open';
  }

  run(): void {
    const {tokens, state, startLine: line} = this.block;
    if (state === 'cut')
      this.errors.push(
        makeError(
          'INCOMPLETE_MESSAGE',
          `The input ends inside the block on line ${line}, before </a2ui>.`,
          {line},
        ),
      );

    const fresh = (): Scope => ({surfaceId: 'default_surface', line, statements: []});
    let scope: Scope | undefined = fresh();
    for (const statement of parse(tokens, parseOptions(this.target.catalogs, state))) {
      const {value, target} = statement;
      const call = !target && value?.kind === 'call' ? value : undefined;
      if (!call || !/^(surface|deleteSurface)$/.test(call.name)) {
        scope?.statements.push(statement);
        continue;
      }
      if (scope) this.#compileScope(scope);
      const next = this.#lifecycle(call, statement);
      // The statements of a surface line that cannot be read must not land on another surface.
      scope = call.name === 'surface' ? next : scope && {...scope, statements: []};
    }
    if (scope) this.#compileScope(scope);
  }

  #fail(error: unknown, line: number, name?: string, surfaceId?: string): void {
    if (this.errors.length >= MAX_ERRORS) return;
    const found = errorFrom(error, 'VALIDATION_FAILED', {line, surfaceId});
    const place = name?.startsWith('$') ? {} : {componentId: name};
    this.errors.push({...found, ...(name && {...place, message: `${name}: ${found.message}`})});
  }

  #lifecycle(call: CallNode, {value, fault, line}: Statement): Scope | undefined {
    const signature = call.name === 'surface' ? SURFACE : DELETE_SURFACE;
    try {
      if (fault) throw new CodedError('PARSE_ERROR', fault.reason, {expected: textOf(signature)});
      if (value!.isOpen) return undefined;
      const given = nameArguments(call.args, signature);
      demandAll(given, signature);
      const [surfaceId, catalogId] = ['surfaceId', 'catalogId'].map((key) =>
        stringIn(given.get(key)),
      );
      const isSet = (key: string) => {
        const node = given.get(key);
        if (node && (node.kind !== 'literal' || typeof node.value !== 'boolean'))
          throw invalid(`"${key}" must be true or false.`, signature);
        return node?.value === true;
      };
      if (surfaceId === undefined) throw invalid('"surfaceId" must be a string.', signature);
      if (given.has('catalogId') && !findCatalog(catalogId ?? '', this.target.catalogs))
        throw invalid(`The catalog ${quote(catalogId)} is unknown.`, signature);
      const scope = {
        surfaceId,
        catalogId,
        update: isSet('update'),
        sendDataModel: isSet('sendDataModel'),
        line,
        statements: [],
      };
      if (signature === SURFACE) return scope;
      this.messages.push({
        message: {version: this.#versionOf(scope), deleteSurface: {surfaceId}},
        line,
      });
      this.#changed.set(surfaceId, undefined);
      this.#formulas.delete(surfaceId);
    } catch (error) {
      this.#fail(error, fault?.line ?? line);
    }
    return undefined;
  }

  #known(surfaceId: string) {
    return this.#changed.has(surfaceId)
      ? this.#changed.get(surfaceId)
      : this.target.lookUp(surfaceId);
  }

  #versionOf({surfaceId, catalogId}: Scope): ExpressVersion {
    const stated =
      this.#known(surfaceId)?.version ??
      /\/v(0_9|1_0)/.exec(catalogId ?? '')?.[1] ??
      this.target.version;
    return /0.9/.test(stated ?? '') ? 'v0.9' : '1.0';
  }

  #compileScope(scope: Scope): void {
    const {surfaceId} = scope;
    if (!scope.statements.length) return;
    const {catalogs, limits, host, lookUp, reportsMissing, isTurn} = this.target;
    const known = this.#known(surfaceId);
    const vocabulary = new Vocabulary(
      catalogs,
      scope.catalogId ?? known?.catalogId,
      this.#versionOf(scope),
    );
    const hasRoot = scope.statements.some(({target}) => target?.text === 'root');
    const existing = this.#changed.has(surfaceId) ? undefined : lookUp(surfaceId);
    const bringsLateRoot = isTurn && !!existing && !existing.definitionOf('root');
    // Until its root has come, a block for a surface that does not exist can only be meant to make it.
    const mayGetRoot = (this.#isGrowing || !!isTurn) && !known;
    const creates = !scope.update && !bringsLateRoot && (hasRoot || mayGetRoot);
    const live = creates ? undefined : existing;
    const fail = (error: unknown, line: number, name?: string) =>
      this.#fail(error, line, name, surfaceId);
    const liveFormulas = creates ? new Set<string>() : this.#formulasOf(surfaceId, live);
    // A host that has left the catalog to us gets no Formula that its agent has not asked for.
    const namesFormulas =
      vocabulary.hasFormulas &&
      (vocabulary.choseFormulas || liveFormulas.size > 0 || usesFormulas(this.block.tokens));
    const read = readScope(
      scope.statements,
      vocabulary,
      namesFormulas && {formulas: liveFormulas, data: live?.data},
    );
    for (const {target, value, fault} of read.statements) {
      const expected =
        fault && value?.kind === 'call' ? vocabulary.signatureText(value.name) : undefined;
      if (fault)
        fail(new CodedError('PARSE_ERROR', fault.reason, {expected}), fault.line, target?.text);
    }
    const components = new Components({
      vocabulary,
      variables: read.variables,
      named: read.named,
      liveFormulas,
      maxCallDepth: limits.expressionDepth,
      state: this.block.state,
      evaluate: (formula) => startingValue(formula, vocabulary, host),
      tokenCount: this.block.tokens.length,
      isLive: (id) => !creates && (!live || !!live.definitionOf(id)),
      // What a fault has cut short is better than nothing, but must not replace what is whole.
      showsOpen: this.#isGrowing || creates,
      fail,
    });
    const numbers = live?.definitions().map(({id}) => Number(/^_inline_(\d+)$/.exec(id)?.[1] ?? 0));
    components.compileAll(numbers?.reduce((a, b) => Math.max(a, b), 0) ?? 0);
    if (!this.#isGrowing && components.growingText !== undefined)
      components.list.splice(
        components.list.findIndex(({id}) => id === components.growingText),
        1,
      );
    for (const [id, line, parent] of reportsMissing ? components.strangers : [])
      fail(new CodedError('MISSING_CHILD', `The child ${id} is never defined.`), line, parent);

    const isNewPath = (id: string) =>
      pathForId(id) && components.lines.has(id) && !liveFormulas.has(id);
    const {named} = read;
    if (live && named && [...named.formulas].some(isNewPath)) {
      const others = live.definitions().filter(({id}) => !components.lines.has(id));
      const formulaAt = (pointer: string) => named.formulaAt(pointer);
      components.list.push(...readersOfPaths(others, vocabulary.version, formulaAt));
    }
    for (const {id, component} of components.list)
      if (component === 'Formula') liveFormulas.add(id as string);
    this.#formulas.set(surfaceId, liveFormulas);

    const {writes, calls} = this.#otherStatements(read, components, fail);
    this.#emit(scope, creates, components, writes, fail);
    for (const each of calls) this.messages.push(each);
  }

  /** A name that is read and was never defined counts too, so that a literal can mend it. */
  #formulasOf(surfaceId: string, live: Surface | undefined): Set<string> {
    return new Set([
      ...(live?.formulas.keys() ?? []),
      ...(live?.definitions().flatMap((each) => usesOf(each).formulas) ?? []),
      ...(this.#formulas.get(surfaceId) ?? []),
    ]);
  }

  /** Those that write data or call a function. */
  #otherStatements({statements, named}: ReadScope, components: Components, fail: Fail) {
    const values = new Values(components, undefined, true);
    const {vocabulary} = components;
    const [writes, calls]: [Write[], Compiled[]] = [[], []];
    for (const {target, value, fault, line} of statements) {
      if (!value || fault || target?.kind === 'name' || (value.isOpen && !this.#isGrowing))
        continue;
      try {
        if (target) {
          const pointer = target.text.slice(1);
          if (!pointer.startsWith('/'))
            throw invalid('Data is set at a path that starts with "$/".');
          if (named?.isFormula(idForPath(pointer))) continue;
          const write: Write = {pointer, path: parsePointer(pointer), value: undefined, line};
          if (!write.path.length && components.resolve(value).kind !== 'map')
            throw invalid('The whole data must be a map.');
          write.value = values.data(value, [], (path) => (write.growing = path));
          writes.push(write);
        } else if (value.kind === 'call' && !this.#isGrowing) {
          if (!vocabulary.isFunction(value.name))
            throw invalid(`Give it a name, as in root = ${value.name}(…).`);
          if (vocabulary.version !== '1.0')
            throw invalid('A function can be called by itself only from v1.0 on.');
          const callFunction = {catalogId: vocabulary.catalogId, ...values.call(value)};
          const callRendererFunction = {functionCallId: `call_${++this.#callCount}`, callFunction};
          calls.push({message: {version: '1.0', callRendererFunction}, line});
        }
      } catch (error) {
        if (isOverLimit(error)) throw error;
        fail(error, line, target?.text);
      }
    }
    return {writes, calls};
  }

  #emit(scope: Scope, creates: boolean, components: Components, writes: Write[], fail: Fail): void {
    const {surfaceId, line} = scope;
    const {
      list,
      lines,
      growingText,
      vocabulary: {version, catalogId},
    } = components;
    const send = (kind: string, body: JsonObject, details?: Partial<Compiled>) =>
      this.messages.push({message: {version, [kind]: {surfaceId, ...body}}, line, ...details});
    const growing = writes.find((write) => write.growing);
    const inModel = growing && [...growing.path, ...growing.growing!];
    const dataModel = creates && writes.length ? this.#dataModel(writes, fail) : undefined;
    if (creates) {
      this.#changed.set(surfaceId, {version, catalogId});
      const options = {
        ...(catalogId && {catalogId}),
        ...(scope.sendDataModel && {sendDataModel: true}),
      };
      const content = version === '1.0' && {components: list, ...(dataModel && {dataModel})};
      send('createSurface', {...options, ...content}, {lines, growingText, growing: inModel});
      if (content) return;
    }
    if (list.length) send('updateComponents', {components: list}, {lines, growingText});
    if (dataModel) send('updateDataModel', {path: '/', value: dataModel}, {growing: inModel});
    for (const {pointer, value, line, growing} of creates ? [] : writes)
      send('updateDataModel', {path: pointer, value}, {line, growing});
  }

  #dataModel(writes: Write[], fail: Fail): JsonObject {
    const data = new DataStore();
    for (const {path, value, line, pointer} of writes) {
      try {
        data.write({path, value}, this.target.limits);
      } catch (error) {
        fail(error, line, `$${pointer}`);
      }
    }
    return data.peek([]) as JsonObject;
  }
}

type Fail = (error: unknown, line: number, name?: string) => void;

interface Write {
  pointer: string;
  path: Path;
  value: unknown;
  line: number;
  /** Where a string with no end yet stands in the value. */
  growing?: Path;
}

/** It never throws. For a block that is still open, the messages are a preview and the errors mean nothing. */
export function compileBlock(
  block: ExpressBlock,
  target: Target,
): {messages: Compiled[]; errors: A2uiError[]} {
  const compilation = new Compilation(block, target);
  try {
    compilation.run();
  } catch (error) {
    compilation.errors.push(errorFrom(error, 'VALIDATION_FAILED', {line: block.startLine}));
  }
  const {messages, errors} = compilation;
  if (!messages.length && !errors.length)
    errors.push(
      makeError('PARSE_ERROR', 'The <a2ui> block defines nothing.', {line: block.startLine}),
    );
  return {messages, errors: errors.sort((a, b) => a.line! - b.line!)};
}
