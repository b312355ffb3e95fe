import type {JsonObject} from '../../common/json.js';
import {present, type PresentOptions} from './present.js';
import {make, whenReady} from './shell.js';

export type Question = {id: string; message: string; required?: boolean} & (
  | {type: 'confirm' | 'text'}
  | {type: 'single' | 'multiple'; options: (string | {label: string; value: string})[]}
);

/** The payload of an `ask_question` tool, which has its own names for a question's text and type. */
export interface QuestionPayload {
  surfaceId?: string;
  title?: string;
  questions: {
    id: string;
    type: string;
    question?: string;
    message?: string;
    required?: boolean;
    options?: (string | {label: string; value: string})[];
  }[];
}

const TYPES: Record<string, string> = {select: 'single', 'multi-select': 'multiple', input: 'text'};

const questionsIn = ({questions}: QuestionPayload) =>
  questions.map(
    ({question, ...rest}) =>
      ({message: question, ...rest, type: TYPES[rest.type] ?? rest.type}) as Question,
  );

export type Answers =
  | {status: 'answered'; answers: Record<string, boolean | string | string[] | undefined>}
  | {status: 'cancelled' | 'timeout'};

export interface AskOptions extends PresentOptions {
  timeoutMs?: number;
  submitLabel?: string;
  cancelLabel?: string;
}

const valueAt = (index: number) => ({'@path': `/answers/${index}`});

const ruleFor = (question: Question, index: number) => ({
  condition:
    question.type === 'confirm'
      ? valueAt(index)
      : {'@call': 'required', args: {value: valueAt(index)}},
});

function inputFor(question: Question, index: number): JsonObject {
  const checks = question.required ? [ruleFor(question, index)] : [];
  const common = {id: `q${index}`, label: question.message, value: valueAt(index), checks};
  if (!('options' in question))
    return {...common, component: question.type === 'text' ? 'TextField' : 'CheckBox'};
  return {
    ...common,
    component: 'ChoicePicker',
    variant: question.type === 'single' ? 'mutuallyExclusive' : 'multipleSelection',
    options: question.options.map((option) =>
      typeof option === 'string' ? {label: option, value: option} : option,
    ),
  };
}

const button = (id: string, label: string, props?: JsonObject) => [
  {id, component: 'Button', child: `${id}-label`, action: {event: {name: id}}, ...props},
  {id: `${id}-label`, component: 'Text', text: label},
];

/** Asks the user. One `confirm` alone is a yes-or-no question; among others it is a check box. */
export async function ask(
  given: Question[] | QuestionPayload,
  settings: AskOptions = {},
): Promise<Answers> {
  const payload: QuestionPayload = Array.isArray(given) ? {questions: given} : given;
  const questions = questionsIn(payload);
  const options = {title: payload.title, ...settings};
  await whenReady();
  const isYesOrNo = questions.length === 1 && questions[0]!.type === 'confirm';
  const {
    timeoutMs,
    submitLabel = isYesOrNo ? 'Yes' : 'Submit',
    cancelLabel = isYesOrNo ? 'No' : 'Cancel',
  } = options;
  const inputs = isYesOrNo
    ? [{id: 'q0', component: 'Text', text: questions[0]!.message}]
    : questions.map(inputFor);
  const checks = isYesOrNo
    ? []
    : questions.flatMap((it, index) => (it.required ? ruleFor(it, index) : []));
  const components = [
    {id: 'root', component: 'Column', children: [...inputs.map(({id}) => id), 'buttons']},
    ...inputs,
    {id: 'buttons', component: 'Row', justify: 'end', children: ['cancel', 'submit']},
    ...button('cancel', cancelLabel),
    ...button('submit', submitLabel, {variant: 'primary', checks}),
  ];
  const start = questions.map(({type}) => (type === 'confirm' ? false : type === 'text' ? '' : []));
  const {client} = make('a2ui-view');
  client.push({
    version: '1.0',
    createSurface: {surfaceId: 'ask', components, dataModel: {answers: start}},
  });

  let result: Answers = {status: 'cancelled'};
  const shown = present(client.getSurface('ask')!, options);
  const finish = (outcome: Answers) => {
    result = outcome;
    shown.close();
  };
  client.addEventListener('a2ui-action', ({detail: {name}}) => {
    if (name === 'cancel' && !isYesOrNo) return shown.close();
    const values = isYesOrNo
      ? [name === 'submit']
      : (client.getData('ask', '/answers') as string[][]);
    const entries = questions.map(({id, type}, index) => [
      id,
      type === 'single' ? (values[index] as string[])[0] : values[index],
    ]);
    finish({status: 'answered', answers: Object.fromEntries(entries)});
  });
  const timer =
    timeoutMs === undefined ? undefined : setTimeout(finish, timeoutMs, {status: 'timeout'});
  await shown.closed;
  clearTimeout(timer);
  return result;
}
