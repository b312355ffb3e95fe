import type {Attachment} from '../../transports/transport.js';
import {logFailure} from '../refusal.js';
import type {StoredConversation} from './conversation.js';
import {keyOf, type Address} from './conversations.js';
import {CheckedStore, MemoryStore, type AgentStore} from './store.js';

/** For how many turns after their own the model still sees them. */
const FOLLOW_UPS = 5;

export const areFilesRecent = ({turns, filesOf}: StoredConversation) =>
  turns.slice(-FOLLOW_UPS).some(({id}) => id === filesOf);

const filesKey = (address: Address) => `${keyOf(address)}:files`;

const shrug = (error: unknown) => logFailure('The store failed on the files of a turn.', error);

/** The files of each conversation's last turn that had any. If the store fails, the model has only their names. */
export class LatestFiles {
  readonly #store: CheckedStore;

  /** In memory they have a store of their own, so that they never push a conversation out. */
  constructor(store: AgentStore | undefined) {
    this.#store = new CheckedStore(store ?? new MemoryStore());
  }

  async keep(address: Address, turnId: string, files: Attachment[]): Promise<void> {
    await this.#store.set(filesKey(address), JSON.stringify({turnId, files})).catch(shrug);
  }

  async read(address: Address, turnId: string): Promise<Attachment[]> {
    const text = await this.#store.get(filesKey(address)).catch(shrug);
    const kept = text ? (JSON.parse(text) as {turnId: string; files: Attachment[]}) : undefined;
    return kept?.turnId === turnId ? kept.files : [];
  }

  async forget(address: Address): Promise<void> {
    await this.#store.delete(filesKey(address)).catch(shrug);
  }
}
