import * as z from 'zod/mini';
import {parseBoolean, toBoolean, toText} from '../../common/coerce.js';
import {isArray} from '../../common/json.js';
import {CodedError} from '../../common/errors.js';
import {checkUrl} from '../../common/urls.js';
import type {Catalog, FunctionType} from '../catalog.js';
import {basicComponents} from '../../components/basic/list.js';
import {formatters} from './formatters.js';
import {validators} from './validators.js';

/** A text that says true or false counts as that, and any other as whether it is there. */
const holds = (value: unknown) =>
  typeof value === 'string' ? (parseBoolean(value) ?? value !== '') : toBoolean(value);

const junction = (method: 'every' | 'some'): FunctionType => ({
  args: z.object({values: z.array(z.boolean())}),
  judgesTruth: true,
  run({values}) {
    if (values === undefined) return false;
    if (isArray(values) && values.length > 1) return values[method](holds);
    throw new CodedError('EXPRESSION_ERROR', '"and" and "or" need a list of at least two values.');
  },
});

const returning = (returnType: string, functions: Record<string, FunctionType>) =>
  Object.fromEntries(
    Object.entries(functions).map(([name, type]) => [name, {...type, returnType}]),
  );

export const basicCatalog: Catalog = {
  id: 'https://a2ui.org/specification/v1_0/catalogs/basic/catalog.json',
  isBasic: true,
  components: basicComponents,
  functions: new Map<string, FunctionType>(
    Object.entries({
      ...returning('validationResult', validators),
      ...formatters,
      and: junction('every'),
      or: junction('some'),
      not: {
        args: z.object({value: z.boolean()}),
        judgesTruth: true,
        run: ({value}) => !holds(value),
      },
      openUrl: {
        args: z.object({url: z.string()}),
        requiresUserActivation: true,
        run({url}, context) {
          if (url) context.openUrl(checkUrl(toText(url), 'link'));
        },
      },
    } satisfies Record<string, FunctionType>),
  ),
};

/** The basic catalog has been published under several ids, and the minimal one is a part of it. */
export const isBasicCatalogId = (id: string) =>
  /^(https:\/\/(a2ui\.org|(raw\.githubusercontent|github)\.com\/[\w-]+\/a2ui)\/.*\/|a2ui\.org:)?(basic|standard|minimal)(\/|_catalog|$)/i.test(
    id.slice(0, 300),
  );
