import {expect} from 'chai';
import {focused, mount} from '../support/dom.js';

describe('Express while it is written', () => {
  it('shows a container when its list opens, each child as it closes, and a text as it grows', async () => {
    const ui = await mount();
    const seen = [];
    for (const piece of [
      '<a2ui>surface("s")\n$/port = "Oban"\nroot = Card(Column([',
      'Text("To **Mu',
      'll**"), TextField("Port", $/port',
      '), Button(Text("Go"), _, Event("go")',
      ')',
    ]) {
      await ui.write(piece);
      seen.push([ui.all('a2ui-column').length, ui.text()]);
    }
    expect(seen).to.eql([
      [1, ''],
      [1, 'To Mu'],
      [1, 'To Mull'],
      [1, 'To Mull Port'],
      [1, 'To Mull Port Go'],
    ]);
    expect(ui.errors).to.eql([]);
  });

  it('keeps its elements, the focus and what was typed, to the end and through an edit', async () => {
    const ui = await mount();
    await ui.write(
      '<a2ui>surface("s")\n$/port = "Ob"\nroot = Column([TextField("Port", $/port), note, ',
    );
    const input = ui.find('input');
    await ui.click(input);
    await ui.type('an');
    for (const piece of 'Text("Last")])\nnote = Text("Calm")\n</a2ui>') await ui.write(piece);
    const last = ui.byId('root_children_2');
    await ui.write('<a2ui>surface("s", update=true)\nnote = Text("Gusty")</a2ui>');
    await ui.end();
    expect([ui.text(), ui.data('/port'), focused() === input, last.isConnected, ui.errors]).to.eql([
      'Port Gusty Last',
      'Oban',
      true,
      true,
      [],
    ]);
  });

  it('fetches no address before it is whole', async () => {
    const ui = await mount();
    await ui.write('<a2ui>surface("s")\nroot = Column([Image($/url), Image("/docs/them');
    await ui.write('es.png?a")])\n$/url = "/docs/the');
    expect(ui.all('img[src]').map((it) => it.getAttribute('src'))).to.eql(['/docs/themes.png?a']);
  });

  it('loads the extended components that it names', async () => {
    const ui = await mount('<a2ui>root = Row([Badge("New", "info")])</a2ui>');
    expect([ui.text(), ui.errors]).to.eql(['New', []]);
  });
});
