// The tool calls that wait for the user's approval. The page sends only a yes or a no, and never the call.
import {onOneLine} from '../../protocol/for-model.js';
import type {ReplyEvent} from '../events.js';
import type {Answer, Question} from '../models/model.js';
import type {PostedTurn} from '../posted-turn.js';
import {refusal} from '../refusal.js';
import type {StoredConversation} from './conversation.js';

export type OpenQuestion = Question & {turnId: string};

const NO_RESULT = 'The call was approved, but its result never came. It may have run.';

/** Until the result is known. It keeps a second try of the turn from running the tool again. */
const presumedResult = ({call: {toolCallId}}: Question, approved: boolean): ReplyEvent =>
  approved
    ? {type: 'tool-output-error', toolCallId, errorText: NO_RESULT}
    : {type: 'tool-output-denied', toolCallId};

/**
 * Closes the open questions with a turn's answers, and declines those that it has none for. Throws a
 * `Response` if it answers any other, unless it is a second try of the turn that has answered that.
 */
export function takeAnswers(
  conversation: StoredConversation,
  {turnId, approvals, replaces}: PostedTurn,
): Answer[] {
  const {questions = [], answered} = conversation;
  const isSecondTry = !!approvals.length && !!answered && answered.turnId === replaces;
  const answers: Answer[] = isSecondTry
    ? answered.answers
    : questions
        .filter((question) => question.turnId !== replaces)
        .map((question) => ({
          question,
          approved: !!approvals.find(({id}) => id === question.id)?.approved,
        }));
  const isTaken = ({id, approved}: PostedTurn['approvals'][number]) =>
    answers.some((each) => each.question.id === id && each.approved === approved);
  if (!approvals.every(isTaken)) throw refusal(403, 'The agent no longer waits for this answer.');
  delete conversation.questions;
  delete conversation.answered;
  if (approvals.length)
    conversation.answered = {
      turnId,
      answers: answers.map((each) => ({
        result: presumedResult(each.question, each.approved),
        ...each,
      })),
    };
  return answers;
}

/** Keeps what a turn has asked, and what came of the calls that it has answered. */
export function noteEnding(
  conversation: StoredConversation,
  turnId: string,
  events: ReplyEvent[],
  asked: Question[],
): void {
  const {questions = [], answered} = conversation;
  if (asked.length)
    conversation.questions = [...questions, ...asked.map((each) => ({...each, turnId}))];
  for (const answer of answered?.turnId === turnId ? answered.answers : [])
    answer.result =
      events.find(
        (event) =>
          event.type.startsWith('tool-output') &&
          'toolCallId' in event &&
          event.toolCallId === answer.question.call.toolCallId,
      ) ?? answer.result;
}

export const describeAnswer = ({question, approved}: Answer) =>
  `The user ${approved ? 'approved' : 'declined'} your call of ${onOneLine(question.call.toolName)}.`;
