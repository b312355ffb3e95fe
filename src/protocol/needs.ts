import {isContainer, isObject, member, objectsAt, type JsonObject} from '../common/json.js';
import {ExpressBlock, type Token} from '../input/express-block.js';
import {mendEnvelope} from './mend-envelope.js';
import {needsDialects, type SurfaceLookUp} from './translate.js';
import {isExtendedName} from '../components/extended/list.js';
import {FORMULA_NAMES} from '../catalog/extended/formula-names.js';

/** What has to be there before a message is translated. */
export interface Needs {
  dialects: boolean;
  express?: boolean;
  /** The extended components that it names. */
  extended: string[];
  /** It calls a function that comes with the extended catalog. */
  formulas?: boolean;
}

/** The dialects' names for a component whose library is worth fetching early. */
const DIALECT_TYPES: Record<string, string> = {CodeBlock: 'Code', CLIOutput: 'Code'};
const MAX_DEPTH = 32;

/** v0.8 has the type as the one key of `component`. */
const typeIn = (given: unknown) =>
  isObject(given) ? Object.keys(given).find((key) => given[key] !== null) : given;

const typesInMessage = (message: JsonObject) =>
  Object.values(message).flatMap((body) =>
    objectsAt(body, 'components').map(({component}) => typeIn(component)),
  );

/** Each dialect has its components somewhere else. A wrong guess costs only a download. */
function typesAnywhere(value: unknown, seen: Set<unknown>, depth = 0): unknown[] {
  if (!isContainer(value) || seen.has(value) || depth > MAX_DEPTH) return [];
  seen.add(value);
  const type = typeIn(member(value, 'component')) ?? member(value, 'type');
  const inner = Object.values(value).flatMap((each) => typesAnywhere(each, seen, depth + 1));
  return typeof type === 'string' ? [member(DIALECT_TYPES, type) ?? type, ...inner] : inner;
}

/** In a call, or in a format string. */
function callsFormula(value: unknown, depth = 0): boolean {
  if (typeof value === 'string')
    return (
      value.includes('${') &&
      (value.match(/\w+(?=\()/g) ?? []).some((name) => FORMULA_NAMES.has(name))
    );
  if (!isContainer(value) || depth > MAX_DEPTH) return false;
  if (FORMULA_NAMES.has((value['@call'] ?? value['call']) as string)) return true;
  return Object.values(value).some((each) => callsFormula(each, depth + 1));
}

const FORMULA_NAME = new RegExp(
  `^(${[...FORMULA_NAMES].join('|')}|avg|mean|pow|mod|ceiling)$`,
  'i',
);
const OPERATOR = /^(?:[-+*/%^<>!.@?]|[=!]==?|[<>]=|<>|&&|\|\||\?\?|\*\*)$/;
/** In a `${…}`, what the basic catalog's format strings do not have. */
const FORMULA_IN_TEXT = /\$\{[^{}'":]*(?:[+*%?<>=!|&^]| [-/] |\$(?!\{)|\.length)/;

/** Whether a block of Express has a form that needs the formulas. It errs towards yes. */
export function usesFormulas(tokens: Token[]): boolean {
  const textAt = (at: number) => (tokens[at]?.kind === 'string' ? '"' : (tokens[at]?.text ?? ''));
  const values = new Map<string, string>();
  for (const [at, {text, indent}] of tokens.entries())
    if (indent !== undefined && textAt(at + 1) === '=') values.set(text, textAt(at + 2));
  const isAction = (text = '') => /^(Event|openUrl|validateForm)$/.test(text);
  return tokens.some(({kind, text}, at) => {
    const [before, after] = [textAt(at - 1), textAt(at + 1)];
    if (kind === 'string')
      return (
        text.includes('${') &&
        (FORMULA_IN_TEXT.test(text) ||
          callsFormula(text) ||
          (text.match(/(?<=\$\{[^{}]{0,80})(?<![\w/])\w+/g) ?? []).some((name) => values.has(name)))
      );
    if (kind === 'path')
      return after === '=' && /^(?!true$|false$|null$)[$a-z_]/i.test(textAt(at + 2));
    if (kind === 'name') {
      return (
        (after === '(' && FORMULA_NAME.test(text)) ||
        (before === '[' && (isAction(text) || isAction(values.get(text)))) ||
        (text === '_template' && /^(?!path$)[^$]/.test(textAt(at + 2))) ||
        (/^(and|or)$/.test(text) && after !== '(')
      );
    }
    // After an opening, these are the sign of a number and the mark of a check.
    const isOpening = /^[(,:=[{]$/.test(before);
    const isSign = /^[-+]$/.test(text) && /^(?:[\d.]|$)/.test(after);
    return kind === 'mark' && OPERATOR.test(text) && !(isOpening && (isSign || text === '?'));
  });
}

/** Looks at a message as it was sent, so it takes nothing for granted. */
export function needsOf(given: unknown, lookUp: SurfaceLookUp): Needs {
  if (given instanceof ExpressBlock) {
    const names = given.tokens.flatMap(({kind, text}) =>
      kind === 'name' && isExtendedName(text) ? text : [],
    );
    return {
      dialects: false,
      express: true,
      formulas: usesFormulas(given.tokens),
      extended: [...new Set(names)],
    };
  }
  const message = mendEnvelope(given);
  if (!isObject(message)) return {dialects: false, extended: []};
  const dialects = needsDialects(message, lookUp);
  const types = dialects ? typesAnywhere(message, new Set()) : typesInMessage(message);
  const extended = types.filter((type) => typeof type === 'string' && isExtendedName(type));
  const formulas = Object.values(message).some((body) => callsFormula(member(body, 'components')));
  return {dialects, formulas, extended: [...new Set(extended as string[])]};
}
