import {
  isArray,
  isContainer,
  isIndex,
  member,
  toWire,
  type JsonObject,
  type Path,
} from '../../../common/json.js';
import {toPointer} from '../../../common/pointer.js';
import {CodedError, quote} from '../../../common/errors.js';
import {valueError} from '../../translation.js';

type Edit = 'add' | 'replace' | 'remove';

/** A copy with one edit, which shares all else. As in json-render, missing parents are made. */
function edited(target: unknown, path: Path, edit: Edit, value?: unknown): unknown {
  const [key, ...rest] = path;
  if (key === undefined) return value;
  if (edit === 'remove' && member(target, key) === undefined) return target;
  const holder: unknown = isContainer(target) ? target : isIndex(key) || key === '-' ? [] : {};
  const inner = edited(member(holder, key), rest, edit, value);
  if (!isArray(holder)) {
    const copy = {...(holder as JsonObject), [key]: inner};
    if (inner === undefined) delete copy[key];
    return copy;
  }
  const index = key === '-' && !rest.length ? holder.length : isIndex(key) ? Number(key) : Infinity;
  if (index > holder.length)
    throw new CodedError('DATA_ERROR', `A list of ${holder.length} has no place ${quote(key)}.`, {
      path: '/path',
    });
  if (rest.length) return holder.toSpliced(index, 1, inner);
  return edit === 'remove'
    ? holder.toSpliced(index, 1)
    : holder.toSpliced(index, Number(edit === 'replace'), value);
}

/** Unlike `sameJson`, it does not mind the order of keys. */
const isEqual = (a: unknown, b: unknown): boolean =>
  isContainer(a) && isContainer(b)
    ? isArray(a) === isArray(b) &&
      Object.keys({...a, ...b}).every((key) => isEqual(member(a, key), member(b, key)))
    : a === b;

/** Applies one line of a patch stream. `read` gives what the agent may see at a path. */
export function patched(
  spec: JsonObject,
  {op, value}: JsonObject,
  path: Path,
  from: Path | undefined,
  read: (path: Path) => unknown,
): unknown {
  switch (op) {
    case 'add':
    case 'replace':
    case 'set':
      if (value === undefined) throw valueError('/value', 'a value', value);
      return edited(spec, path, op === 'add' ? op : 'replace', value);
    case 'remove':
      return edited(spec, path, op);
    case 'move':
    case 'copy': {
      const moved = from && toWire(read(from));
      if (!from || moved === undefined)
        throw new CodedError('DATA_ERROR', `There is nothing to ${op} at "from".`, {path: '/from'});
      return edited(op === 'move' ? edited(spec, from, 'remove') : spec, path, 'add', moved);
    }
    case 'test':
      if (isEqual(read(path), value)) return spec;
      throw new CodedError('DATA_ERROR', `The test of ${toPointer(path)} failed.`, {
        path: '/value',
      });
  }
  throw valueError('/op', 'one of add, remove, replace, move, copy, test, set', op);
}
