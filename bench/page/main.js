import {dashboard} from './dashboard.js';
import {handWrittenDriver, rendererDriver} from './drivers.js';
import {nextFrame} from './timing.js';
import {workloads} from './workloads.js';

/** Lets the runner start workloads. With no renderer, they run on hand-written DOM. */
export function expose(renderer) {
  let container;
  window.runWorkload = async (name, size, {stopsAtText} = {}) => {
    if (container) {
      container.remove();
      await nextFrame();
      window.gc();
      await nextFrame();
    }
    container = document.body.appendChild(document.createElement('div'));
    if (name in dashboard) return dashboard[name](renderer, size, container);
    const driver = renderer ? rendererDriver(renderer, container) : handWrittenDriver(container);
    return workloads[name]({...driver, stopsAtText}, size, container);
  };
  if (document.body.dataset.cold) window.coldResult = window.runWorkload('cold');
}
