import {toJsonSchema, type ExportVersion} from '../protocol/export/to-json-schema.js';
import {toPrompt, type PromptOptions} from '../authoring/to-prompt.js';
import {basicCatalog} from '../catalog/basic/index.js';
import {modules} from 'virtual:modules';
import {member} from '../common/json.js';
import {printable} from '../common/printable.js';
import {validateText, type Options} from '../devtools/validate/validate.js';
import {toExpress} from '../protocol/express/print.js';
import {saveState} from '../protocol/saved-state.js';
import {CompatibleApi} from '../server/models/compatible.js';
import {changesOfMeaning} from './changes-of-meaning.js';
import {serveChat} from './chat/serve.js';
import {evalPage} from './eval/page.js';
import {BUILT_IN_REQUESTS, readRequests} from './eval/requests.js';
import {tryAll} from './eval/run.js';
import {summarize} from './eval/summary.js';
import {summaryLines} from './eval/words.js';
import {
  checkWritable,
  nameOfFile,
  readCatalog,
  readEnvironment,
  readFunctions,
  readPolicy,
  readText,
  reasonFor,
  writeOutput,
} from './files.js';
import {onServer, unserved} from './host-functions.js';
import {standalonePage} from './page.js';
import {servePreview} from './preview.js';
import {
  counted,
  describeSurface,
  inFile,
  isValid,
  errorLines,
  surfaceLines,
  type FileError,
} from './report.js';
import type {RouteSettings} from './route.js';
import {screenshot} from './screenshot.js';
import {Misuse} from './usage.js';
import {idIn} from '../protocol/export/catalog-id.js';
import type {Catalog} from '../catalog/catalog.js';
import {workingPart} from '../catalog/working.js';

export interface Flags {
  json?: boolean;
  strict?: boolean;
  catalog?: string[];
  policy?: string;
  protocol?: string;
  syntax?: string;
  environment?: string;
  date?: string;
  locale?: string;
  to?: string;
  'keep-ids'?: boolean;
  port?: string;
  output?: string;
  width?: string;
  dark?: boolean;
  'base-url'?: string;
  model?: string;
  inspector?: boolean;
}

interface Command {
  flags: (keyof Flags)[];
  maxFiles: number;
  /** With no file, it does not read standard input. */
  isFileOptional?: boolean;
  /** @returns Whether the input is valid. */
  run(files: string[], flags: Flags): Promise<boolean>;
}

const print = (text: string) => process.stdout.write(printable(text));
const printJson = (value: unknown) => print(`${JSON.stringify(value, null, 2)}\n`);
const progress = (text: string) => process.stderr.write(printable(text));
const warn = (errors: FileError[]) => process.stderr.write(printable(errorLines(errors)));

function versionOf(protocol = '1.0'): ExportVersion {
  const version = member({'1.0': '1.0', '0.9': 'v0.9'}, protocol.replace(/^v/, ''));
  if (!version) throw new Misuse('--protocol must be 1.0 or v0.9.');
  return version as ExportVersion;
}

function syntaxOf(flag: string, given: string | undefined): 'json' | 'express' {
  if (given === 'json' || given === 'express') return given;
  throw new Misuse(`--${flag} must be json or express.`);
}

const optionsOf = async ({catalog, policy, strict, protocol}: Flags) => ({
  strict,
  version: versionOf(protocol),
  catalogs: catalog && (await Promise.all(catalog.map(readCatalog))),
  policy: policy === undefined ? undefined : await readPolicy(policy),
});

function wholeNumber(flag: string, given: string, least: number, most: number): number {
  if (/^\d+$/.test(given) && Number(given) >= least && Number(given) <= most) return Number(given);
  throw new Misuse(`--${flag} must be a whole number from ${least} to ${most}.`);
}

async function exportOptions(flags: Flags) {
  const {catalogs: [catalog = basicCatalog, other] = [], policy, version} = await optionsOf(flags);
  if (other) throw new Misuse('Give one --catalog.');
  const environment =
    flags.environment === undefined ? undefined : await readEnvironment(flags.environment);
  return {catalog, version, policy, environment};
}

function promptFor(
  {catalog, ...options}: PromptOptions & {catalog: Catalog},
  {syntax = 'json', date, locale}: Flags,
): string {
  return toPrompt(catalog, {
    ...options,
    syntax: syntaxOf('syntax', syntax),
    date: date === 'today' ? new Date() : date,
    locale,
  });
}

const ROUTE_FLAGS: (keyof Flags)[] = [
  'base-url',
  'model',
  'catalog',
  'policy',
  'protocol',
  'syntax',
  'date',
  'locale',
];

async function routeSettings(command: string, flags: Flags): Promise<RouteSettings> {
  const {'base-url': baseUrl, model: name, catalog: names = ['extended'], date, locale} = flags;
  if (!baseUrl || !name) throw new Misuse(`${command} needs --base-url and --model.`);
  if (!/^https?:\/\/[^@?#]+$/i.test(baseUrl) || !URL.canParse(baseUrl))
    throw new Misuse(
      '--base-url must be like http://localhost:11434/v1, with no password or query.',
    );
  const apiKey = process.env['OPENAI_API_KEY'];
  const {catalog, policy, version} = await exportOptions({...flags, catalog: names});
  return {
    modelName: name,
    model: new CompatibleApi({baseUrl, name, apiKey}, 'OPENAI_API_KEY'),
    ...onServer(catalog, await readFunctions(names[0]!), locale),
    policy,
    version,
    syntax: syntaxOf('syntax', flags.syntax ?? 'express'),
    date: date === 'today' ? undefined : date,
    locale,
  };
}

async function read(file: string, options: Options) {
  const {surfaces, messages, errors} = validateText(await readText(file), options);
  return {surfaces, messages, errors: inFile(file, errors)};
}

export const COMMANDS: Record<string, Command> = {
  validate: {
    flags: ['strict', 'catalog', 'policy', 'protocol'],
    maxFiles: Infinity,
    async run(files, flags) {
      const options = await optionsOf(flags);
      const errors: FileError[] = [];
      for (const file of files)
        for (const each of (await read(file, options)).errors) errors.push(each);
      const failures = errors.filter(({severity}) => severity === 'error').length;
      if (flags.json) printJson({valid: !failures, problems: errors});
      else
        print(
          `${errorLines(errors)}${counted(files.length, 'file')}: ${counted(failures, 'error')}, ${counted(errors.length - failures, 'warning')}\n`,
        );
      return !failures;
    },
  },
  inspect: {
    flags: ['catalog', 'policy', 'protocol'],
    maxFiles: 1,
    async run([file], flags) {
      const {errors, ...result} = await read(file!, await optionsOf(flags));
      const surfaces = result.surfaces.map(describeSurface);
      if (flags.json) printJson({valid: isValid(errors), surfaces, problems: errors});
      else {
        print(surfaces.map(surfaceLines).join('\n'));
        warn(errors);
      }
      return isValid(errors);
    },
  },
  preview: {
    flags: ['policy', 'port'],
    maxFiles: 1,
    async run([file], flags) {
      const options = await optionsOf(flags);
      const port = wholeNumber('port', flags.port ?? '0', 0, 65_535);
      const url = await servePreview(file!, port, options.policy, (text) =>
        warn(inFile(file!, validateText(text, options).errors)),
      );
      print(flags.json ? `${JSON.stringify({url})}\n` : `Showing ${nameOfFile(file!)} at ${url}\n`);
      return true;
    },
  },
  chat: {
    flags: [...ROUTE_FLAGS, 'inspector', 'port'],
    maxFiles: 0,
    async run(_files, flags) {
      const settings = await routeSettings('chat', flags);
      const port = wholeNumber('port', flags.port ?? '0', 0, 65_535);
      const tell = (line: string) => progress(`a2ui: ${line}\n`);
      const url = await serveChat(settings, {port, showsInspector: !!flags.inspector}, tell);
      const names = unserved(settings.catalog, settings.functions).join(', ');
      if (names)
        tell(
          `Calls of ${names} will fail. Of your functions, this chat runs only queries and mutations with a "run" or an entry in "functions".`,
        );
      print(flags.json ? `${JSON.stringify({url})}\n` : `Chat with ${flags.model} at ${url}\n`);
      return true;
    },
  },
  eval: {
    flags: [...ROUTE_FLAGS, 'output'],
    maxFiles: 1,
    isFileOptional: true,
    async run([file], flags) {
      const settings = await routeSettings('eval', flags);
      const {modelName: model, syntax} = settings;
      const {output = `a2ui-eval-${model.replace(/[^\w.-]+/g, '-')}.html`} = flags;
      if (!/\.html?$/i.test(output))
        throw new Misuse('eval needs a name for -o that ends in .html.');
      await checkWritable(output);
      const requests = file === undefined ? BUILT_IN_REQUESTS : await readRequests(file);
      const trials = await tryAll(requests, settings, progress);
      const results = trials.map(({result}) => result);
      const summary = summarize(results);
      const skipped = requests.length - results.length;
      if (flags.json) printJson({model, syntax, ...summary, skipped, output, results});
      else
        print(
          `\n${skipped ? `Stopped after ${results.length} of ${requests.length} requests.\n` : ''}${summaryLines(summary)}`,
        );
      await writeOutput(output, await evalPage(settings, summary, trials, requests.length));
      if (!flags.json) print(`\nEvery result is rendered in ${output}\n`);
      return !skipped && summary.validAfterRepair === 1;
    },
  },
  render: {
    flags: ['policy', 'output', 'width', 'dark'],
    maxFiles: 1,
    async run([file], flags) {
      const {output = '', dark} = flags;
      const isPicture = /\.png$/i.test(output);
      if (!isPicture && !/\.html?$/i.test(output))
        throw new Misuse('render needs -o with a name that ends in .png or .html.');
      const width = wholeNumber('width', flags.width ?? '640', 100, 4000);
      const options = await optionsOf(flags);
      const {surfaces, errors} = await read(file!, options);
      const isBlank = !surfaces.length && !isValid(errors);
      if (!isBlank) {
        const title = nameOfFile(file!).replace(/.*[\\/]/, '');
        const html = await standalonePage(
          title,
          saveState(surfaces),
          options.policy,
          dark ? 'dark' : isPicture ? 'light' : undefined,
        );
        await writeOutput(output, isPicture ? await screenshot(html, width) : html);
      }
      if (flags.json)
        printJson({valid: isValid(errors), output: isBlank ? null : output, problems: errors});
      else warn(errors);
      return isValid(errors);
    },
  },
  convert: {
    flags: ['to', 'keep-ids', 'catalog', 'protocol'],
    maxFiles: 1,
    async run([file], flags) {
      const to = syntaxOf('to', flags.to);
      const options = await optionsOf(flags);
      const {surfaces, messages, errors} = await read(file!, options);
      const tell = (reason: string) =>
        process.stderr.write(printable(`${nameOfFile(file!)}: ${reason}\n`));
      warn(errors);
      if (to === 'json') print(messages.map((message) => `${JSON.stringify(message)}\n`).join(''));
      else if (messages.length) {
        const losses = new Set<string>();
        const onLoss = (reason: string) => losses.add(reason);
        try {
          const catalogs = options.catalogs ?? modules.catalogs;
          const text = toExpress(messages, {catalogs, keepIds: flags['keep-ids'], onLoss});
          print(`${text}\n`);
          for (const reason of losses) tell(`${reason} It was left out.`);
          // The printer cannot foresee every spelling that the client accepts, so its text is read back.
          const changes = changesOfMeaning(surfaces, validateText(text, options).surfaces);
          changes.forEach(tell);
          if (changes.length && !losses.size) return false;
        } catch (error) {
          tell(reasonFor(error));
          return false;
        }
      }
      return isValid(errors);
    },
  },
  prompt: {
    flags: ['catalog', 'policy', 'protocol', 'syntax', 'environment', 'date', 'locale'],
    maxFiles: 0,
    async run(_files, flags) {
      const prompt = promptFor(await exportOptions(flags), flags);
      if (flags.json) printJson({prompt});
      else print(prompt);
      return true;
    },
  },
  catalog: {
    flags: ['catalog', 'protocol', 'environment'],
    maxFiles: 0,
    async run(_files, flags) {
      const {catalog, version, environment} = await exportOptions(flags);
      const offered = environment ? workingPart(catalog, environment) : catalog;
      printJson({...toJsonSchema(offered, version), catalogId: idIn(version, catalog)});
      return true;
    },
  },
};
