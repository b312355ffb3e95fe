// Run by Vitest in a DOM that is no browser. See fake-doms.test.js.
import {expect, test} from 'vitest';
import 'a2ui-elements';
import {driveView, mockAgent} from 'a2ui-elements/testing';

const FORM = `<a2ui>
surface("s")
$/order = {name: "", rush: false}
root = Card(Column([
  Text("Your order", "h3"), Text("Unseen", visible=$/order/rush),
  TextField("Name", $/order/name), CheckBox("Rush", $/order/rush), Badge("New"),
  Button(Text("Buy"), "primary", Event("buy", {order: $/order}))
]))
</a2ui>`;

test('a form is filled in and sent', async () => {
  const ui = driveView(document.body.appendChild(document.createElement('a2ui-view')));
  await ui.connect(mockAgent({prompt: FORM}));
  await ui.send('An order');
  expect(await ui.text()).toBe('Your order Name Rush New Buy');
  await ui.fill({label: 'Name'}, 'Ada');
  await ui.fill({label: 'Rush'}, true);
  expect(await ui.count({text: 'Unseen'})).toBe(1);
  await ui.click({text: 'Buy'});
  expect((await ui.action('buy')).context).toEqual({order: {name: 'Ada', rush: true}});
  expect(await ui.errors()).toEqual([]);
}, 30_000);
