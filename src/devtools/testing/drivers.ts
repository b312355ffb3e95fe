import {chooseListed, matching, type Query, startLog} from './in-page.js';
import {Driver} from './driver.js';
import type {A2uiView} from '../../elements/view/view.js';
import type {Turn} from '../../transports/transport.js';
import {streamInto} from './mock-agent.js';

/** The native button whose label an element is, or is a part of. */
function buttonAround(element: Element | null): HTMLElement | undefined {
  if (!element) return undefined;
  const button = element.shadowRoot?.querySelector<HTMLElement>('[part~=button]');
  return button ?? buttonAround(element.parentElement);
}

/** For tests that run in the page: in a browser, jsdom or happy-dom. Its clicks and keys are synthetic. */
export function driveView(view: A2uiView): Driver<HTMLElement> {
  const first = (query: Query) => matching(view, query)[0]!;
  function usable(query: Query) {
    const {element, control} = first(query);
    if (
      control?.matches(':disabled') ||
      control?.readOnly ||
      (!control && buttonAround(element)?.matches(':disabled'))
    )
      throw new Error(`${JSON.stringify(query)} is disabled.`);
    return {element, control};
  }
  startLog(view);
  return new Driver({
    run: (step, arg) => Promise.resolve(step(view, arg!)),
    texts: async (query) => matching(view, query).map(({text}) => text),
    element: async (query) => first(query).element,
    connect: async (agent) => void (view.transport = agent),
    async click(query) {
      const {element, control} = usable(query);
      // In happy-dom, a click does not pass through a slot.
      (control ?? buttonAround(element) ?? element).click();
    },
    async fill(query, value) {
      const {control} = usable(query);
      if (!control) throw new Error(`${JSON.stringify(query)} has no field.`);
      control.focus();
      if (typeof value === 'boolean') return void (control.checked !== value && control.click());
      control.value = value;
      for (const type of ['input', 'change'])
        control.dispatchEvent(new Event(type, {bubbles: true, composed: type === 'input'}));
      if (control.role === 'combobox') await chooseListed(view, control, value);
    },
  });
}

/** The parts of Playwright's `ElementHandle` and `Page` that are used, so that it need not be installed. */
interface Handle {
  click(): Promise<void>;
  fill(value: string): Promise<void>;
  setChecked(isChecked: boolean): Promise<void>;
  selectOption(value: string): Promise<unknown>;
  evaluate(step: (element: Element) => string): Promise<string>;
}

interface Page {
  evaluate(source: string): Promise<unknown>;
  evaluateHandle(source: string): Promise<unknown>;
  exposeFunction(name: string, callback: (turn: Turn) => unknown): Promise<unknown>;
  waitForFunction(source: string): Promise<unknown>;
}

let agentCount = 0;

/** For Playwright, with real clicks and keys. Call it once the page has loaded. */
export async function drivePage<ElementHandle = Handle>(
  page: Page,
  selector = 'a2ui-view',
): Promise<Driver<ElementHandle>> {
  const view = `document.querySelector(${JSON.stringify(selector)})`;
  const call = (step: unknown, arg: unknown) => `(${step})(${view}, ${JSON.stringify(arg)})`;
  const handle = async (query: Query, pick = 'it.control ?? it.element') =>
    (await page.evaluateHandle(`${call(matching, query)}.map((it) => ${pick})[0]`)) as Handle;
  await page.waitForFunction(`!!${view}?.client`);
  await page.evaluate(call(startLog, undefined));
  return new Driver({
    run: (step, arg) => page.evaluate(call(step, arg)) as never,
    texts: (query) =>
      page.evaluate(`${call(matching, query)}.map((it) => it.text)`) as Promise<string[]>,
    element: (query) => handle(query, 'it.element') as Promise<ElementHandle>,
    click: async (query) => (await handle(query)).click(),
    async fill(query, value) {
      const control = await handle(query);
      if (typeof value === 'boolean') return control.setChecked(value);
      const kind = await control.evaluate(({role, localName}) => role ?? localName);
      if (kind === 'select') return void (await control.selectOption(value));
      await control.fill(value);
      if (kind !== 'combobox') return;
      const found = `${call(matching, query)}[0].control`;
      await page.evaluate(`(${chooseListed})(${view}, ${found}, ${JSON.stringify(value)})`);
    },
    async connect(agent) {
      const name = `a2uiMockAgent${++agentCount}`;
      await page.exposeFunction(name, (turn) => agent.reply(turn));
      await page.evaluate(
        `void (${view}.transport = {send: async (turn, link) => (${streamInto})(link, await ${name}(turn))})`,
      );
    },
  });
}
