// Which items a step changes. A `where` that was meant for one item must never take them all.
import {isEqual} from '../../catalog/extended/compare.js';
import {quote} from '../../common/errors.js';
import {sameJson, type Path} from '../../common/json.js';
import {argumentOf, type Binding, type Expression} from '../definition.js';
import {isIndexCall} from './analysis.js';
import type {Arguments} from './builder.js';
import {pathBelow} from './origins.js';
import type {Frame} from './run.js';
import {isTrue, mistake} from './values.js';

const ITEM: Binding = {kind: 'binding', path: [], absolute: false};
const FORM = "remove($) for the row's own item, or a condition such as $id == outer($id)";

const isOfItem = (expression: Expression | undefined): expression is Binding =>
  expression?.kind === 'binding' && !expression.absolute;

function comparesWithItself(where: Expression): boolean {
  if (where.kind !== 'call' || where.name !== 'eq') return false;
  const [a, b] = [argumentOf(where, 'a'), argumentOf(where, 'b')];
  return isOfItem(a) && isOfItem(b) && sameJson(a.path, b.path);
}

/** The position of the row that the step stands in, or -1 if that is no item of this list. */
const positionOf = (row: Path, list: unknown[]) =>
  list.findIndex((_, position) => sameJson(pathBelow(list, position), row));

/** Gives the positions of the items that a step's `where` means. */
export function matching(args: Arguments): (list: unknown[], frame: Frame) => number[] {
  const where = argumentOf(args.call, 'where')!;
  const [each, readsItem] = [args.each('where'), args.readsItem('where')];
  const isItem = isOfItem(where) && !where.path.length;
  const isIndex = where.kind === 'call' && isIndexCall(where);
  return (list, frame) => {
    const {evaluation} = frame.run;
    const row = evaluation.locate(ITEM);
    const own = isItem || isIndex ? positionOf(row, list) : -1;
    if (own >= 0) return [own];
    if (isItem && row.length) {
      const value = evaluation.value(ITEM);
      return [...list.keys()].filter((position) => isEqual(list[position], value));
    }
    if (isIndex) throw mistake('index() does not say which item of this list is meant.', FORM);
    if (comparesWithItself(where))
      throw mistake('Both sides of == read the same item, so every item would match.', FORM);
    const positions: number[] = [];
    each(list, frame, (match, position) => {
      if (!isTrue(match)) return;
      if (!readsItem && match !== true)
        throw mistake(`${quote(match)} is no condition, so every item would match.`, FORM);
      positions.push(position);
    });
    return positions;
  };
}
