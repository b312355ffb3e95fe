import {expect} from 'chai';
import '../../dist/a2ui-agent.js';
import {app, block} from '../support/app.js';
import {mount, until} from '../support/dom.js';
import {findAll} from '../support/flat-tree.js';

const TWO = 'root = Suggestions(["Show May", "Show June"])';

/** An agent that answers each turn with the same text, once `held` has settled. */
function agent(reply = '', held = undefined) {
  const prompts = [];
  async function send({prompt}, link) {
    prompts.push(prompt);
    await held;
    link.say(prompts.length > 1 ? 'Done.' : reply);
  }
  return {prompts, send};
}

describe('Suggestions', () => {
  it("is the user's turn in a chat", async () => {
    const transport = agent(block(TWO));
    const chat = Object.assign(document.createElement('a2ui-chat'), {transport});
    document.body.append(chat);
    await chat.send('Hello');
    await until(() => findAll(chat, '[part=suggestion]').length === 2);
    findAll(chat, '[part=suggestion]')[1].click();
    await until(() => transport.prompts.length === 2);
    const said = [...chat.querySelectorAll('[data-from=user]')].map((it) => it.textContent);
    expect([said, transport.prompts]).to.eql([
      ['Hello', 'Show June'],
      ['Hello', 'Show June'],
    ]);
  });

  it("goes to a view's agent, once until that has answered", async () => {
    const {promise, resolve} = Promise.withResolvers();
    const transport = agent('Done.', promise);
    const ui = await app(TWO, {transport});
    await ui.press('Tab', 'Enter', 'Enter');
    expect(ui.button('Show May').ariaDisabled).to.equal('true');
    resolve();
    await until(() => !ui.button('Show May').ariaDisabled);
    expect(transport.prompts).to.eql(['Show May']);
  });

  it('tells the host once, which may cancel it', async () => {
    const [heard, transport] = [[], agent()];
    const ui = await app(TWO);
    ui.view.addEventListener('a2ui-prompt', ({detail}) => heard.push(detail));
    await ui.tap('Show May');
    expect(heard).to.eql([{prompt: 'Show May', surfaceId: 's', sourceComponentId: 'root'}]);
    await ui.set({transport});
    document.addEventListener('a2ui-prompt', (event) => event.preventDefault(), {once: true});
    await ui.tap('Show June');
    expect(transport.prompts).to.eql([]);
  });

  for (const [name, settings, codes] of [
    ['a read-only view', {readonly: true}, []],
    ['a policy that denies it', {policy: {actions: {deny: ['prompt']}}}, ['POLICY_VIOLATION']],
  ])
    it(`sends nothing under ${name}`, async () => {
      const transport = agent();
      const ui = await app(TWO, {transport, ...settings});
      await ui.tap('Show May');
      expect([transport.prompts.filter(Boolean), ui.codes()]).to.eql([[], codes]);
    });

  it('sends no hidden data', async () => {
    const transport = agent('Done.');
    const ui = await mount([], {transport, policy: {data: {'/pin': 'hidden'}}});
    const components = [{id: 'root', component: 'Suggestions', prompts: [{'@path': '/pin'}]}];
    const createSurface = {surfaceId: 's', components, dataModel: {pin: '4711'}};
    ui.view.client.push({version: '1.0', createSurface}, {trusted: true});
    await until(() => ui.find('button')?.textContent === '4711');
    await ui.click(ui.find('button'));
    expect([transport.prompts, ui.errors.map(({code}) => code)]).to.eql([[], ['POLICY_VIOLATION']]);
  });

  it('sends no character that did not show', async () => {
    const transport = agent('Done.');
    const prompts = ['Show\u{e0041}\u200b \n May\u202e 👩\u200d💻\u200d\u200d', '\u200b'];
    const ui = await app(`root = Suggestions(${JSON.stringify(prompts)})`, {transport});
    expect(ui.all('button').length).to.equal(1);
    await ui.click(ui.find('button'));
    expect(transport.prompts).to.eql(['Show May 👩\u200d💻']);
  });
});
