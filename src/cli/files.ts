import {access, constants, readFile, writeFile} from 'node:fs/promises';
import {dirname} from 'node:path';
import {buffer} from 'node:stream/consumers';
import {pathToFileURL} from 'node:url';
import {loadCatalog} from '../authoring/load-catalog.js';
import {basicCatalog, isBasicCatalogId} from '../catalog/basic/index.js';
import type {Catalog} from '../catalog/catalog.js';
import {toText} from '../common/coerce.js';
import {isObject, member, type JsonObject} from '../common/json.js';
import {extendedCatalog} from '../authoring/extended-catalog.js';
import {checkPolicy, type Policy} from '../guard/policy.js';
import {Decoder} from '../input/decoder.js';
import type {Functions} from './host-functions.js';
import {Misuse} from './usage.js';
import type {Supplied} from '../catalog/working.js';

const REASONS: JsonObject = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

export const reasonFor = (error: unknown) =>
  toText(member(REASONS, toText(member(error, 'code'))) ?? (error as Error).message);

export const nameOfFile = (file: string) => (file === '-' ? '<stdin>' : file);

/** UTF-8 or UTF-16, with or without a byte order mark. */
export async function readText(file: string): Promise<string> {
  if (file === '-' && process.stdin.isTTY) throw new Misuse('Name a file, or pipe one in.');
  const bytes = await (file === '-' ? buffer(process.stdin) : readFile(file)).catch(
    (error: unknown) => {
      throw new Misuse(`Cannot read ${file}: ${reasonFor(error)}.`);
    },
  );
  const decoder = new Decoder();
  return (decoder.write(bytes) + decoder.end()).replace(/\r(?!\n)/g, '\n');
}

const cannotWrite = (file: string) => (error: unknown) => {
  throw new Misuse(`Cannot write ${file}: ${reasonFor(error)}.`);
};

export const writeOutput = (file: string, content: string | Uint8Array) =>
  writeFile(file, content).catch(cannotWrite(file));

/** For a command that should not fail only after long work. */
export const checkWritable = (file: string) =>
  access(dirname(file), constants.W_OK).catch(cannotWrite(file));

async function readSetting<T>(what: string, file: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof Misuse
      ? error
      : new Misuse(`${file} is no ${what}: ${reasonFor(error)}`);
  }
}

export const readPolicy = (file: string): Promise<Policy> =>
  readSetting('policy', file, async () => checkPolicy(JSON.parse(await readText(file))));

export const readEnvironment = (file: string): Promise<Supplied> =>
  readSetting('environment', file, async () => {
    const json: unknown = JSON.parse(await readText(file));
    if (isObject(json)) return json;
    throw new TypeError('It must be an object, such as {"upload": true}.');
  });

/** Nothing renders here, so a JSON catalog's own components need no real implementation. */
function fromJson(json: unknown): Catalog {
  const names = Object.keys(member(json, 'components') ?? {}).filter(
    (name) => !basicCatalog.components.has(name),
  );
  const catalog = loadCatalog(json, {
    extends: basicCatalog,
    components: Object.fromEntries(names.map((name) => [name, {render: () => ''}])),
  });
  return {...catalog, isBasic: isBasicCatalogId(catalog.id)};
}

const isModule = (name: string) => /\.m?js$/.test(name);

const importFile = (file: string) =>
  import(/* @vite-ignore */ pathToFileURL(file).href) as Promise<JsonObject>;

export async function readCatalog(name: string): Promise<Catalog> {
  if (name === 'basic' || name === 'extended')
    return name === 'basic' ? basicCatalog : extendedCatalog;
  return readSetting('catalog', name, async () => {
    if (!isModule(name)) return fromJson(JSON.parse(await readText(name)));
    const exported = Object.values(await importFile(name));
    const catalog = exported.find((each) => member(each, 'components') instanceof Map);
    if (!catalog) throw new Error('it exports none.');
    return catalog as Catalog;
  });
}

/** What a catalog's module exports as `functions`, if that is an object of them. A list is for `defineCatalog`. */
export async function readFunctions(name: string): Promise<Functions> {
  if (!isModule(name)) return {};
  const {functions} = await importFile(name);
  const areRunnable =
    isObject(functions) && Object.values(functions).every((each) => typeof each === 'function');
  return areRunnable ? (functions as Functions) : {};
}

/** A file of the script-tag builds. This code runs from `dist/lib/cli.js`. */
export const readBuilt = (name: string) =>
  readFile(new URL(/* @vite-ignore */ `../${name}`, import.meta.url), 'utf8');
