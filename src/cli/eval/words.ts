// The figures in words, the same for the terminal and the page.
import {printableName} from '../../common/printable.js';
import type {Summary} from './summary.js';
import {OUTCOMES, type Result} from './trial.js';

export const whole = (number: number) => number.toLocaleString('en');
export const duration = (ms: number) => (ms < 1000 ? `${ms} ms` : `${(ms / 1000).toFixed(1)} s`);
export const replies = (count: number) => `${count} ${count === 1 ? 'reply' : 'replies'}`;

export function headlines({requests, outcomes, tokens, firstUiMs}: Summary) {
  const share = (label: string, count: number) => ({
    label,
    // Rounded down, so that only all is 100%.
    value: `${Math.floor((count * 100) / requests)}%`,
    note: `${count} of ${requests}`,
  });
  return [
    share('Valid at first', outcomes.valid),
    share('Valid after repair', outcomes.valid + outcomes.repaired),
    {
      label: 'Time to first UI',
      value: firstUiMs ? duration(firstUiMs.median) : '–',
      note: firstUiMs
        ? `median of ${firstUiMs.replies}, slowest ${duration(firstUiMs.slowest)}`
        : 'no reply showed any',
    },
    {
      label: 'Output tokens',
      value: tokens ? whole(tokens.output) : '–',
      note: tokens
        ? `and ${whole(tokens.input)} input, for ${replies(tokens.replies)}`
        : 'the server did not tell',
    },
  ];
}

export function summaryLines(summary: Summary): string {
  const row = (label: string, value: unknown, note = '') =>
    `${label.padEnd(19)}${String(value).padStart(7)}  ${note}`.trimEnd();
  const errors = summary.commonestErrors.map(
    (each) => `${replies(each.replies).padStart(12)}  ${each.code}: ${printableName(each.example)}`,
  );
  return [
    ...headlines(summary).map(({label, value, note}) => row(label, value, note)),
    '',
    ...(['invalid', 'noInterface', 'failed'] as const).map((outcome) =>
      row(OUTCOMES[outcome], summary.outcomes[outcome]),
    ),
    ...(errors.length ? ['', 'The commonest errors in first replies:', ...errors] : []),
    '',
  ].join('\n');
}

const LONGEST_REQUEST = 48;

export function progressLead(request: string, index: number, count: number): string {
  const signs = [...request];
  const start = signs.slice(0, LONGEST_REQUEST).join('') + (signs[LONGEST_REQUEST] ? '…' : '');
  return `${String(index + 1).padStart(String(count).length)}/${count} ${printableName(start)} `;
}

export const progressEnd = ({outcome, totalMs, failure}: Result) =>
  `– ${OUTCOMES[outcome].toLowerCase()}, ${duration(totalMs)}${failure ? `: ${printableName(failure)}` : ''}\n`;
