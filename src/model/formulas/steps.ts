// The steps of an action that run on the page.
import * as z from 'zod/mini';
import {action} from '../../catalog/roles.js';
import {toText} from '../../common/coerce.js';
import {isArray, isIndex, isObject, type Path} from '../../common/json.js';
import {parsePointer} from '../../common/pointer.js';
import {argumentOf, type Action, type Call, type Members} from '../definition.js';
import type {Arguments, Builder, Builders} from './builder.js';
import {matching} from './matching.js';
import {originOf} from './origins.js';
import type {Frame} from './run.js';
import {listOf, mistake} from './values.js';
import {writable, Writes} from './writes.js';

const step = (
  parameters: string,
  description: string,
  build?: (args: Arguments) => (frame: Frame, writes: Writes) => void,
): Builder => ({
  parameters,
  description,
  returns: 'void',
  isStep: true,
  build:
    build &&
    ((args) => {
      const run = build(args);
      return (frame) => void run(frame, new Writes(frame.run.evaluation));
    }),
});

/** The place that a step changes. JSON may give it as a plain pointer. */
function targetOf(args: Arguments, name: string): (frame: Frame) => Path {
  const given = argumentOf(args.call, name);
  const pointer =
    given?.kind === 'literal' && typeof given.value === 'string' ? given.value : undefined;
  const path = args.path(name);
  if (pointer?.startsWith('/')) return () => parsePointer(pointer);
  return (frame) => writable(path(frame), args.call.name);
}

/** The list in the data that a step changes, the items that it has chosen, and their indexes there. */
function choosing(args: Arguments) {
  const [list, path] = [args.value('list'), args.path('list')];
  const where = args.has('where') ? matching(args) : undefined;
  return (
    frame: Frame,
    takesWholeList: boolean,
  ): {path: Path; items: unknown[]; indexes: number[]} => {
    const own = path(frame);
    const isItem = !where && isIndex(own?.at(-1) ?? '');
    if (isItem && !takesWholeList)
      return {
        path: writable(own, args.call.name).slice(0, -1),
        items: [],
        indexes: [Number(own!.at(-1))],
      };
    const value = list(frame);
    if (isItem && !isArray(value))
      return {
        path: writable(own, args.call.name).slice(0, -1),
        items: [value],
        indexes: [Number(own!.at(-1))],
      };
    const all = listOf(value, args.call.name);
    const origin = originOf(all);
    const positions = where ? where(all, frame) : [...all.keys()];
    return {
      path: positions.length ? writable(origin.path ?? own, args.call.name) : [],
      items: positions.map((position) => all[position]),
      indexes: positions.map((position) => origin.indexes?.[position] ?? position),
    };
  };
}

const optionalText = z.optional(z.string());

export const steps: Builders = {
  steps: {
    ...step(
      'steps, onError?',
      'Runs actions in order, until one fails or is declined. After a failure, onError runs.',
    ),
    schemas: {steps: z.array(action()), onError: action()},
  },
  set: step('path, value', 'A step: writes a value.', (args) => {
    const [target, value] = [targetOf(args, 'path'), args.value('value')];
    return (frame, writes) => writes.set(target(frame), value(frame));
  }),
  append: step('list, item', 'A step: adds an item to the end of a list.', (args) => {
    const [target, item, list] = [targetOf(args, 'list'), args.value('item'), args.value('list')];
    const isFormula = argumentOf(args.call, 'list')?.kind === 'call';
    return (frame, writes) => {
      const path = isFormula ? writable(originOf(list(frame)).path, 'append') : target(frame);
      writes.append(path, item(frame) ?? null);
    };
  }),
  remove: step(
    'list, where*?',
    "A step: removes the items that match. Given only an item, such as the row's own, it removes that.",
    (args) => {
      const choose = choosing(args);
      return (frame, writes) => {
        const {path, indexes} = choose(frame, false);
        if (!indexes.length) return;
        writes.changeList(path, (items, indexOf) => {
          const removed = new Set(indexes.map(indexOf));
          return items.filter((_, index) => !removed.has(index));
        });
      };
    },
  ),
  update: step(
    'list, changes*, where*?',
    'A step: sets the keys in changes on each item that matches.',
    (args) => {
      const [choose, each] = [choosing(args), args.each('changes')];
      return (frame, writes) => {
        const {path, items, indexes} = choose(frame, true);
        const changes: object[] = [];
        each(items, frame, (change, position) => {
          if (!isObject(change) || !isObject(items[position]))
            throw mistake(
              'update changes the keys of items that are objects.',
              'update(list, {key: value}, where?)',
            );
          changes.push(frame.run.embed(change));
        });
        if (!changes.length) return;
        writes.changeList(path, (list, indexOf) => {
          const changed = [...list];
          for (const [position, index] of indexes.map(indexOf).entries()) {
            const values = Object.entries(changes[position]!).map(([key, value]) => [
              key,
              value ?? null,
            ]);
            if (index !== undefined)
              changed[index] = {
                ...(list[index] as object),
                ...(writes.copy(Object.fromEntries(values)) as object),
              };
          }
          return changed;
        });
      };
    },
  ),
  confirm: {
    ...step(
      'question, details?, variant?, confirmLabel?, cancelLabel?',
      'A step: asks first, and stops if the user declines.',
    ),
    schemas: {
      question: z.string(),
      details: optionalText,
      variant: z.enum(['default', 'danger']),
      confirmLabel: optionalText,
      cancelLabel: optionalText,
    },
  },
  notify: step('text', 'A step: shows a short message that goes away.', (args) => {
    const text = args.text('text');
    return (frame, writes) => {
      const message = text(frame);
      if (writes.mayWrite && message) frame.run.evaluation.press!.tell(message);
    };
  }),
  refresh: {
    ...step('query?', 'A step: runs all queries again, or the one of that name.'),
    build(args) {
      const given = argumentOf(args.call, 'query');
      // `refresh(rows())` names the query, and must not wait for its answer.
      const query = given?.kind === 'call' ? () => given.name : args.value('query');
      return (frame) => {
        const name = toText(query(frame));
        const {catalogs, data} = frame.run.evaluation.instance.surface.host;
        const isQuery = catalogs.some(({functions}) => functions.get(name)?.kind === 'query');
        return data.queries?.invalidate(isQuery ? [name] : undefined);
      };
    },
  },
  result: {
    parameters: '',
    returns: 'any',
    description: 'In a step: what the step before it gave.',
    build: () => (frame) => frame.run.evaluation.outcome.result,
  },
  errorMessage: {
    parameters: '',
    returns: 'string',
    description: 'In onError: why the step failed.',
    build: () => (frame) => frame.run.evaluation.outcome.errorMessage,
  },
};

const QUESTION_KEYS: Record<string, string> = {question: 'title', details: 'message'};

/** `steps` and `confirm` wait between their parts, which the model does itself. */
export function asAction(call: Call): Action | undefined {
  if (call.name === 'confirm') {
    const members: Members = call.args.map(([key, source]) => [
      QUESTION_KEYS[key] ?? key,
      {kind: 'convert', source, isText: true, to: toText},
    ]);
    return {confirm: {kind: 'record', members}};
  }
  if (call.name !== 'steps') return undefined;
  const [list, onError] = ['steps', 'onError'].map((name) => {
    const argument = argumentOf(call, name);
    return argument?.kind === 'literal' ? argument.value : undefined;
  });
  return {steps: isArray(list) ? (list as Action[]) : [], onError: onError as Action | undefined};
}
