import {keepControl} from './kept.js';
import {byId, pause, samples} from './page.js';

const TICK_MS = 25;
const CHARACTERS_PER_TOKEN = 4;

const view = document.querySelector('a2ui-view');
const [source, speed] = [byId('source'), byId('speed')];

async function* chunksOf(text) {
  for (let sent = 0; sent < text.length;) {
    const chunk = text.slice(sent, (sent += (speed.value * CHARACTERS_PER_TOKEN * TICK_MS) / 1000));
    yield chunk;
    source.append(chunk);
    source.scrollTop = source.scrollHeight;
    await pause(TICK_MS);
  }
}

function play() {
  view.clear();
  source.replaceChildren();
  view.consume(chunksOf(samples[byId('sample').value]));
}

const showRate = () => (byId('rate').textContent = `${speed.value} tokens a second`);

byId('play').addEventListener('click', play);
keepControl(speed, showRate);
keepControl(byId('sample'), play);
