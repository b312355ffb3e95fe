import {checkPolicy, type AccessList, type Policy} from '../guard/policy.js';

const BUDGETS = {
  componentsPerUpdate: 'components in one message',
  bytesPerUpdate: 'bytes in one message',
  tokensPerUpdate: 'tokens in one message',
  linesPerUpdate: 'lines in one message',
  updatesPerMinute: 'messages a minute',
};

function listLines(noun: string, {allow, deny}: AccessList = {}): (string | false | undefined)[] {
  return [
    allow && (allow.length ? `Use only these ${noun}: ${allow.join(', ')}.` : `Use no ${noun}.`),
    !!deny?.length && `Never use these ${noun}: ${deny.join(', ')}.`,
  ];
}

/** A policy as sentences for a system prompt, so that the model need not learn it from refusals. */
export function policyLines(policy: Policy): string[] {
  const {components, actions, functions, urls, protect, data, forbidden, limits} =
    checkPolicy(policy);
  return [
    ...listLines('components', components),
    ...Object.entries(protect ?? {}).map(([id, level]) => {
      if (level === 'free') return undefined;
      return level === 'locked' || !level.length
        ? `Leave the component "${id}" as it is: do not change, move, hide or remove it, or the data that it shows.`
        : `Of the component "${id}", change only its ${level.join(' and ')}. Do not hide or remove it.`;
    }),
    ...Object.entries(data ?? {}).map(([path, level]) =>
      level === 'hidden'
        ? `The data at ${path} is hidden from you. Do not bind to it, or write to it or to a path above it.`
        : `The data at ${path} is read-only. Do not write to it or to a path above it, or bind an input to it.`,
    ),
    ...listLines('actions', actions),
    ...listLines('functions', functions),
    ...listLines('URLs', urls),
    !!forbidden?.length &&
      `Write no text that matches these regular expressions: ${forbidden.join(', ')}`,
    ...Object.entries(BUDGETS).map(([name, what]) => {
      const limit = limits?.[name as keyof typeof BUDGETS] ?? Infinity;
      return limit < Infinity && `Send at most ${limit} ${what}.`;
    }),
  ].filter((line) => typeof line === 'string');
}
