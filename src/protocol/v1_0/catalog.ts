import * as z from '../../catalog/zod.js';
import {basicCatalog} from '../../catalog/basic/index.js';
import {validators} from '../../catalog/basic/validators.js';
import type {Catalog, FunctionType} from '../../catalog/catalog.js';
import {toNumber} from '../../common/coerce.js';
import {Fault} from '../../common/problems.js';

const functions = new Map(basicCatalog.functions);

// From this version on, validators give a result object instead of a boolean.
for (const [name, type] of Object.entries(validators)) {
  functions.set(name, {...type, run: (args, context) => ({valid: !!type.run(args, context)})});
}

functions.set('@index', {
  args: z.object({offset: z.optional(z.number())}),
  run({offset}, {index}) {
    if (index !== undefined) return index + toNumber(offset);
    throw new Fault('EXPRESSION_ERROR', '@index can be used only inside a template.');
  },
} satisfies FunctionType);

export const catalog: Catalog = {...basicCatalog, functions};
