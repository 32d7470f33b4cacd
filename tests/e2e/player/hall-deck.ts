import { times } from './support.ts';

/** Silence as a WAV file: 8,000 one-byte samples a second. */
function silence(seconds: number) {
  const header = Buffer.from(
    'RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data....',
    'latin1',
  );
  header.writeUInt32LE(36 + seconds * 8000, 4);
  header.writeUInt32LE(seconds * 8000, 40);
  return Buffer.concat([header, Buffer.alloc(seconds * 8000, 128)]);
}

/** One pixel that is red for two seconds, and then stays blue. */
const ONCE = Buffer.from(
  '474946383961010001008000' +
    '00ff00000000ff' +
    '21f90400c8000000' +
    '2c00000000010001000002024401' +
    '00' +
    '21f904000a000000' +
    '2c00000000010001000002024c01' +
    '003b',
  'hex',
);

export const HALL_FILES = {
  'quiet.wav': silence(1),
  'once.gif': ONCE,
  'noisy.html': '<!doctype html><title>Noisy</title><audio src="data:," autoplay loop></audio>',
  'still.html': '<!doctype html><title>Still</title><p>Words',
};

/** The test server has no ranges, without which a browser cannot seek in a file. */
const SEEKABLE = `data:audio/wav;base64,${silence(10).toString('base64')}`;
const sound = (title: string, more = '') => `<audio title="${title}" src="quiet.wav" autoplay loop ${more}></audio>`;
const sum = (count: number) => `$$${times(count, (n) => `x_{${n}}`).join('+')}$$`;

export const HALL_SLIDES = [
  `--- #player\n\n## Player\n\n<video src="quiet.wav" controls width="300" height="150"></video> <audio src="${SEEKABLE}" controls></audio>
<button>Press</button> <iframe title="Still" src="still.html" width="200" height="100"></iframe>`,
  '--- #before\n\n## Before',
  `--- #sound\n\n## Sound\n\n<iframe title="Noisy" src="noisy.html" height="100"></iframe>${sound('now')}\n\n<div class="fragment">${sound('later', 'controls')}</div>`,
  `--- &tabs #tabs\n\n## Tabs\n\n***\n\n### First\n\nAlpha ${sound('tab')}\n\n***\n\n### Second\n\nBeta`,
  '--- &carousel #carousel\n\n## Carousel\n\n***\n\nOak\n\n***\n\nElm',
  '--- &text #quiz ans:42\n\n## Quiz\n\nHow many?',
  '--- #editor\n\n## Editor\n\n<textarea aria-label="Code"></textarea>',
  `--- #code\n\n## Code\n\n\`\`\`r {1|58-60}\n${times(60, (n) => `x${n} <- ${n}`).join('\n')}\n\`\`\``,
  '--- #gif\n\n## Once\n\n<img src="once.gif" alt="Once" style="width: 90px; height: 90px">',
  '--- {id: film, background-video: "quiet.wav", background-video-loop: true, background-video-muted: true}\n\n## Film',
  `--- #wide\n\n## Wide\n\n${sum(10)}\n\n${sum(30)}\n\nAnd $\\sqrt{${times(20, (n) => `y_{${n}}`).join('+')}}$ in a line.`,
];

export const LOUD_CSS = `a, a:link { color: purple; font-size: 30px } button, input, summary { padding: 2em !important; border-radius: 0; background: red }
nav, div, h2, span, kbd { font-family: cursive; text-transform: uppercase } body { font-weight: 900; line-height: 3 }`;
