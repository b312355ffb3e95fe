import {FORMULA_NAMES} from '../catalog/extended/formula-names.js';

/** The other built-in functions, and Express's own words. Importing the catalogs would bring all their code. A test keeps the list whole. */
const RESERVED =
  `required regex length numeric email formatString formatNumber formatCurrency formatDate pluralize
and or not openUrl eq neq gt gte lt lte signedIn url validateForm surface deleteSurface true false null`.split(
    /\s/,
  );

/** A name with a capital first would be taken for a component's. */
function identifierOf(toolName: string): string {
  const name = toolName
    .replace(/\P{XID_Continue}+/gu, '_')
    .replace(/^\p{Lu}+/u, (capitals) => capitals.toLowerCase());
  if (FORMULA_NAMES.has(name) || RESERVED.includes(name)) return `${name}_tool`;
  return /^\p{XID_Start}/u.test(name) ? name : `tool_${name}`;
}

/** By tool, the name of its function. Saved surfaces hold these, so the server's order does not count. */
export function functionNames(toolNames: string[]): Map<string, string> {
  const taken = new Set(toolNames.filter((name) => identifierOf(name) === name));
  const names = new Map([...taken].map((name) => [name, name]));
  for (const toolName of toolNames.toSorted()) {
    if (names.has(toolName)) continue;
    const wanted = identifierOf(toolName);
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}_${count}`;
    taken.add(name);
    names.set(toolName, name);
  }
  return names;
}
