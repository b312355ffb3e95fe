// Makes the demo's picture, film and sound, in demo/public/media/.
import {mkdirSync, writeFileSync} from 'node:fs';
import {startSite} from '../test/support/site.js';

const FOLDER = 'demo/public/media';
const RATE = 8000;

const HILLS = [
  ['#c9795b', 'M0 250 150 110l170 150 110-80 210 120v60H0z'],
  ['#3f5570', 'M0 290q160-40 320 0t320-10v80H0z'],
];

/** Three notes that fade, as 8-bit WAV. */
function chime() {
  const sampleAt = (time) =>
    [392, 494, 587].reduce((sum, pitch, index) => {
      const age = time - index * 0.4;
      return age < 0 ? sum : sum + Math.sin(2 * Math.PI * pitch * age) * Math.exp(-3 * age);
    }, 0);
  const samples = Buffer.from(
    Array.from({length: RATE * 2}, (_, at) => 128 + 60 * sampleAt(at / RATE)),
  );
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const [pcmMono, bytePerSample] = [0x1_0001, 0x8_0001];
  return Buffer.concat([
    Buffer.from('RIFF'),
    words(36 + samples.length),
    Buffer.from('WAVEfmt '),
    words(16, pcmMono, RATE, RATE, bytePerSample),
    Buffer.from('data'),
    words(samples.length),
    samples,
  ]);
}

/** Runs in the browser. */
async function filmSunset(hills) {
  const canvas = Object.assign(globalThis.document.createElement('canvas'), {
    width: 640,
    height: 360,
  });
  const pen = canvas.getContext('2d');
  const fill = (colour, path) =>
    Object.assign(pen, {fillStyle: colour}).fill(new globalThis.Path2D(path));
  const recorder = new globalThis.MediaRecorder(canvas.captureStream(), {
    mimeType: 'video/webm;codecs=vp8',
    videoBitsPerSecond: 80_000,
  });
  const recorded = new Promise((resolve) => (recorder.ondataavailable = resolve));
  recorder.start();
  for (let frame = 0; frame < 60; frame++) {
    fill(`hsl(${31 - frame / 3} 84% ${78 - frame / 4}%)`, 'M0 0h640v360H0z');
    fill('#fff3d6', `M402 ${120 + frame * 2}a48 48 0 1 0 0-.1z`);
    for (const hill of hills) fill(...hill);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  recorder.stop();
  return [...new Uint8Array(await (await recorded).data.arrayBuffer())];
}

const site = await startSite();
const film = await (await site.open('<title>Film</title>')).evaluate(filmSunset, HILLS);
await site.close();

const hills = HILLS.map(([colour, path]) => `<path fill="${colour}" d="${path}"/>`).join('');
mkdirSync(FOLDER, {recursive: true});
writeFileSync(`${FOLDER}/dusk.webm`, Buffer.from(film));
writeFileSync(`${FOLDER}/chime.wav`, chime());
writeFileSync(
  `${FOLDER}/dusk.svg`,
  `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="360"><path fill="#f6c99a" d="M0 0h640v360H0z"/><circle cx="450" cy="120" r="48" fill="#fff3d6"/>${hills}</svg>\n`,
);
