import {expect} from 'chai';
import {extendedCatalog} from '../../dist/a2ui-extended.js';
import {app} from '../support/app.js';

for (const [name, properties] of [
  ['the default catalogs', {}],
  ['the extended catalog', {catalogs: [extendedCatalog]}],
])
  describe(`Slider, with ${name}`, () => {
    it('moves by its step, and shows and says its value in its format', async () => {
      const ui = await app(
        '$/r = 0.2\nroot = Slider("Rate", 0, 0.75, $/r, step=0.1, format="percent")',
        properties,
      );
      const slider = ui.part('root', 'slider');
      slider.focus();
      await ui.press('ArrowRight');
      expect([ui.data('/r'), ui.part('root', 'value').textContent, slider.ariaValueText]).to.eql([
        0.3,
        '30%',
        '30%',
      ]);
      await ui.press('End');
      expect([ui.data('/r'), ui.errors]).to.eql([0.7, []]);
    });
  });
