import {toText} from '../../common/coerce.js';
import {member, type JsonObject} from '../../common/json.js';
import {RENDER_TOOL} from '../../protocol/render-tool.js';

/** Builds the parts of an assistant's UI message from its stream, as the AI SDK's own client does. */
export class AssistantParts {
  readonly #parts: JsonObject[] = [];
  readonly #byId = new Map<string, JsonObject>();

  /** @param answered The calls of the last message that this reply brings the results of. */
  constructor(answered: JsonObject[]) {
    for (const call of answered) this.#byId.set(`tool ${toText(call['toolCallId'])}`, call);
  }

  /** A tool call with no result would make every later request fail, so it is left out. */
  get parts(): JsonObject[] {
    const parts = this.#parts.flatMap((part): JsonObject[] => {
      if ('text' in part) return part['text'] || part['providerMetadata'] ? [part] : [];
      if (part['state'] !== 'input-available') return [part];
      const isRender = part['type'] === `tool-${RENDER_TOOL}` || part['toolName'] === RENDER_TOOL;
      return isRender ? [{...part, state: 'output-available', output: {status: 'rendered'}}] : [];
    });
    return parts.some(({type}) => type !== 'step-start' && type !== 'reasoning') ? parts : [];
  }

  add(chunk: JsonObject): void {
    const {id, toolCallId, toolName, providerMetadata, providerExecuted} = chunk;
    const type = toText(chunk['type']);
    const call = this.#byId.get(`tool ${toText(toolCallId)}`) ?? {};
    const prose = /^(text|reasoning)-/.exec(type)?.[1];
    if (prose) {
      // Ids begin anew in each step.
      if (type.endsWith('-start')) this.#byId.delete(`${prose} ${toText(id)}`);
      const part = this.#part(`${prose} ${toText(id)}`, {type: prose, text: ''});
      part['text'] += toText(chunk['delta']);
      if (providerMetadata) part['providerMetadata'] = providerMetadata;
    } else if (type === 'start-step') this.#parts.push({type: 'step-start'});
    else if (type === 'reset-step') this.#resetStep();
    // These two are the same as a chunk and as a part.
    else if (type === 'custom' || type === 'steering-message') this.#parts.push(chunk);
    else if (type === 'tool-input-available') {
      const name = chunk['dynamic']
        ? {type: 'dynamic-tool', toolName}
        : {type: `tool-${toText(toolName)}`};
      const fresh = {
        toolCallId,
        input: chunk['input'],
        providerExecuted,
        callProviderMetadata: providerMetadata,
      };
      this.#part(`tool ${toText(toolCallId)}`, {...name, ...fresh, state: 'input-available'});
    } else if (type === 'tool-output-available' || type === 'tool-output-error') {
      const {output, errorText} = chunk;
      const outcome = type.endsWith('error')
        ? {state: 'output-error', errorText}
        : {state: 'output-available', output};
      Object.assign(call, outcome);
    } else if (type === 'tool-output-denied') call['state'] = 'output-denied';
    else if (type === 'tool-approval-request') {
      const {approvalId, approvalDescriptor: descriptor, inputSchemaInput, signature} = chunk;
      const {isAutomatic, reason: requestReason} = chunk;
      const approval = {
        id: approvalId,
        descriptor,
        inputSchemaInput,
        signature,
        isAutomatic,
        requestReason,
      };
      Object.assign(call, {state: 'approval-requested', approval});
    } else if (type === 'tool-approval-response') this.#noteAnswer(chunk);
    else if (type.startsWith('data-') && !member(chunk, 'transient')) {
      const key = `${type} ${toText(id ?? this.#parts.length)}`;
      this.#part(key, {type, id})['data'] = chunk['data'];
    }
  }

  #noteAnswer({approvalId, approved, reason}: JsonObject): void {
    const call = [...this.#byId.values()].find(
      ({approval}) => member(approval, 'id') === approvalId,
    );
    const approval = {...(call?.['approval'] as JsonObject), approved, reason};
    Object.assign(call ?? {}, {state: 'approval-responded', approval});
  }

  #resetStep(): void {
    const dropped = this.#parts.splice(
      this.#parts.findLastIndex(({type}) => type === 'step-start') + 1,
    );
    for (const [key, part] of this.#byId) if (dropped.includes(part)) this.#byId.delete(key);
  }

  #part(key: string, fresh: JsonObject): JsonObject {
    if (!this.#byId.has(key)) {
      this.#byId.set(key, fresh);
      this.#parts.push(fresh);
    }
    return this.#byId.get(key)!;
  }
}
