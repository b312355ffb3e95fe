// It is compiled against the published types, and never run.
import type {Client} from '@modelcontextprotocol/sdk/client/index.js';
import type {A2uiView} from 'a2ui-elements';
import {defineCatalog} from 'a2ui-elements/catalog';
import {defineMutation, defineQuery, fromMcpTools} from 'a2ui-elements/data';
import {extendedCatalog} from 'a2ui-elements/extended';
import * as z from 'zod';

declare const view: A2uiView;
declare const mcp: Client;
declare const api: {
  list(filter: {status?: 'open' | 'approved'}, signal: AbortSignal): Promise<unknown>;
  approve(ids: string[]): Promise<void>;
};

const expenses = defineQuery({
  name: 'expenses',
  description: 'Expense claims, in EUR.',
  args: z.object({status: z.enum(['open', 'approved']).optional()}),
  returns: z.array(z.object({id: z.string(), amount: z.number()})),
  run: (args, {signal}) => api.list(args, signal),
});
const ids = z.object({ids: z.array(z.string())});
const approve = defineMutation({
  name: 'approve',
  args: ids,
  confirm: ({ids}) => `Approve ${ids.length}?`,
  run: ({ids}) => api.approve(ids),
});
// @ts-expect-error The ids are a list.
defineMutation({name: 'wrong', args: ids, run: ({ids}) => ids.toUpperCase()});
// @ts-expect-error It has no such argument.
defineQuery({name: 'wrong', args: ids, run: ({id}) => id});
const page = defineQuery({
  name: 'page',
  args: {type: 'object', properties: {n: {type: 'integer'}}, additionalProperties: false},
  returns: {type: ['string', 'null']},
  run: ({n}) => String(n),
});

const functions = [expenses, approve, page, ...(await fromMcpTools(mcp))];
view.catalogs = [defineCatalog({id: 'urn:example:app', extends: extendedCatalog, functions})];
view.client.load(view.client.save({surfaceId: 'spend'}), {merge: true});
