import {CodedError, quote} from '../../common/errors.js';
import {nearest} from '../../common/names.js';
import type {Shape} from '../../catalog/shape.js';
import type {Argument, Node} from './nodes.js';
import {textOf, type Parameter, type Signature} from './signatures.js';

export const invalid = (message: string, signature?: Signature, suggestion?: string) =>
  new CodedError('VALIDATION_FAILED', message, {
    expected: signature && textOf(signature),
    suggestion,
  });

const takesNumbers = ({type, options}: Shape): boolean =>
  type === 'number' || !!options?.some(takesNumbers);

/** A number in last place passes over optional enums, if just one later property could take it. */
function numberTarget(
  {positions}: Signature,
  at: number,
  byName: Argument[],
): Parameter | undefined {
  const {shape, required} = positions[at]!;
  if (!shape.values || required) return undefined;
  const free = positions
    .slice(at + 1)
    .filter(({name, shape}) => takesNumbers(shape) && !byName.some(({key}) => key === name));
  return free.length === 1 ? free[0] : undefined;
}

/**
 * Gives each argument the name of its parameter, in the order in which they are written.
 *
 * @param extras Other names that may be given.
 */
export function nameArguments(
  args: Argument[],
  signature: Signature,
  extras: string[] = [],
): Map<string, Node> {
  const {name, positions, named, rest} = signature;
  const byName = args.filter(({key}) => key !== undefined);
  const last = args.findLast(({key}) => key === undefined);
  const given = new Map<string, Node>();
  let at = 0;
  for (const argument of args) {
    const {value} = argument;
    let {key} = argument;
    if (key === undefined) {
      if (at >= positions.length) throw invalid(`${name} has too many arguments.`, signature);
      const isNumber =
        argument === last && value.kind === 'literal' && typeof value.value === 'number';
      key = ((isNumber && numberTarget(signature, at, byName)) || positions[at]!).name;
      at++;
    } else if (!named.has(key) && !extras.includes(key) && !rest)
      throw invalid(
        `${name} has no argument ${quote(key)}.`,
        signature,
        nearest(key, named.keys()),
      );
    if (value.kind === 'skip') continue;
    if (given.has(key)) throw invalid(`${name} is given ${quote(key)} twice.`, signature);
    given.set(key, value);
  }
  return given;
}

export function demandAll(given: Map<string, unknown>, signature: Signature): void {
  const lacking = signature.positions.find(({name, required}) => required && !given.has(name));
  if (lacking) throw invalid(`${signature.name} lacks its ${quote(lacking.name)}.`, signature);
}
