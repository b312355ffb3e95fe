import {writeFile} from 'node:fs/promises';
import {toJsonSchema, type ExportVersion} from '../protocol/export/to-json-schema.js';
import {toPrompt, type PromptOptions} from '../authoring/to-prompt.js';
import {basicCatalog} from '../catalog/basic/index.js';
import {modules} from 'virtual:modules';
import {member} from '../common/json.js';
import {printable} from '../common/printable.js';
import {validateText, type Options} from '../devtools/validate/validate.js';
import {toExpress} from '../protocol/express/print.js';
import {saveState} from '../protocol/saved-state.js';
import {changesOfMeaning} from './changes-of-meaning.js';
import {agentRoute} from './chat/agent.js';
import {Model} from './chat/model.js';
import {chatPage} from './chat/page.js';
import {
  nameOfFile,
  readCatalog,
  readEnvironment,
  readPolicy,
  readText,
  reasonFor,
} from './files.js';
import {begin, serveOnLoopback} from './loopback.js';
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
  /** @returns Whether the input is valid. */
  run(files: string[], flags: Flags): Promise<boolean>;
}

const print = (text: string) => process.stdout.write(printable(text));
const printJson = (value: unknown) => print(`${JSON.stringify(value, null, 2)}\n`);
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

function modelOf({'base-url': baseUrl, model}: Flags): Model {
  if (!baseUrl || !model) throw new Misuse('chat needs --base-url and --model.');
  if (!/^https?:\/\/[^@?#]+$/i.test(baseUrl) || !URL.canParse(baseUrl))
    throw new Misuse(
      '--base-url must be like http://localhost:11434/v1, with no password or query.',
    );
  return new Model(baseUrl, model, process.env['OPENAI_API_KEY']);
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
    flags: [
      'base-url',
      'model',
      'catalog',
      'policy',
      'protocol',
      'syntax',
      'date',
      'locale',
      'inspector',
      'port',
    ],
    maxFiles: 0,
    async run(_files, flags) {
      const model = modelOf(flags);
      const port = wholeNumber('port', flags.port ?? '0', 0, 65_535);
      const options = await exportOptions(flags);
      const prompt = promptFor(options, flags);
      const html = chatPage({...options, title: flags.model!, showsInspector: !!flags.inspector});
      await model.probe();
      const url = await serveOnLoopback(port, {
        '/': (response) => begin(response, 'html').end(html),
        '/agent': agentRoute(model, prompt, (line) =>
          process.stderr.write(printable(`a2ui: ${line}\n`)),
        ),
      });
      print(flags.json ? `${JSON.stringify({url})}\n` : `Chat with ${flags.model} at ${url}\n`);
      return true;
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
        await writeFile(output, isPicture ? await screenshot(html, width) : html).catch(
          (error: unknown) => {
            throw new Misuse(`Cannot write ${output}: ${reasonFor(error)}.`);
          },
        );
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
