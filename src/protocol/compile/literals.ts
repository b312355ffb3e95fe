import * as z from 'zod/mini';
import {iconAliases} from '../../catalog/basic/icon-names.js';
import {parseBoolean, parseNumber} from '../../common/coerce.js';
import {fold, nearest, respell} from '../../common/names.js';
import {quote} from '../../common/errors.js';
import {compilePattern} from '../../common/regex/match.js';
import {checkUrl} from '../../common/urls.js';
import {meantVariant} from '../../common/variants.js';
import {valueError, type Translation} from '../translation.js';
import type {Shape} from '../../catalog/shape.js';

/** The value that a wrongly typed one plainly means, if there is one. */
function mend({type, values}: Shape, value: unknown): unknown {
  if (type === 'string') return typeof value === 'object' ? undefined : String(value);
  if (type === 'boolean') return parseBoolean(value);
  if (typeof value !== 'string') return undefined;
  if (type === 'number') return Number.isNaN(parseNumber(value)) ? undefined : parseNumber(value);
  return values && (respell(value, values) ?? respell(meantVariant(value), values));
}

/** Checks a plain value against its schema. Throws if it is wrong and has no plain meaning. */
export function readLiteral(
  shape: Shape,
  value: unknown,
  at: string,
  translation: Translation,
): unknown {
  const {role, values = [], expected} = shape;
  const schema = shape.isInput && !role ? shape.outer : shape.schema;
  if (z.validate(schema, value)) {
    if (role === 'pattern') compilePattern(value as string);
    return role === 'url' ? checkUrl(value as string, 'media') : value;
  }
  const name = typeof value === 'string' && !translation.isFull ? value : undefined;
  const mended = role === 'url' ? undefined : mend(shape, value);
  if (role === 'openEnum' && typeof value === 'string') {
    if (mended === undefined && !iconAliases.has(fold(value))) {
      const suggestion = name && nearest(name, values);
      translation.warn(at, `${quote(value)} is not a name in the catalog.`, {expected, suggestion});
    }
    return value;
  }
  // Zod judges it with the whole that it is a part of, and says what is wrong.
  const isHopeless = mended === undefined || mended === value;
  if (shape.isInput && !role && isHopeless) return value;
  if (mended === undefined) throw valueError(at, expected, value, name && nearest(name, values));
  translation.warn(at, `${quote(value)} was read as ${quote(mended)}. Write it that way.`, {
    expected,
  });
  return mended;
}
