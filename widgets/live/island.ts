// A live cell in the page: its buttons, its keys and the course of a run.
import { element } from 'astro-lectern/browser';
import { CodeBox } from './browser/code-box.ts';
import { helpButtons } from './browser/help.ts';
import { addOutput } from './browser/output.ts';
import { sessionOf } from './browser/session.ts';
import { say } from './browser/words.ts';
import { LANGUAGES, type Cell, type Output } from './model.ts';

const BLANK = /(?<!\w)_{6,}(?!\w)/;

/** How many earlier cells start from the same code. */
function twinsBefore(root: HTMLElement, { code }: Cell): number {
  const cells = [...document.querySelectorAll(`[data-widget="${root.dataset.widget}"]`)];
  const codeOf = (other: Element): unknown =>
    JSON.parse(other.querySelector('[data-params]')?.textContent ?? '{}').code;
  return cells.slice(0, cells.indexOf(root)).filter((other) => codeOf(other) === code).length;
}

/** Keeps typing from the slides. Escape leaves the editor, and Enter with Ctrl, Cmd or Shift runs. */
function handleKeys(block: HTMLElement, run: () => void): void {
  const onCommand = (event: KeyboardEvent): void => {
    const isRun = event.key === 'Enter' && (event.ctrlKey || event.metaKey || event.shiftKey);
    if (event.isComposing || (!isRun && event.key !== 'Escape')) return;
    event.preventDefault();
    event.stopPropagation();
    if (isRun) run();
    else (event.target as HTMLElement).blur();
  };
  block.addEventListener('keydown', onCommand, true);
  for (const type of ['keydown', 'keypress', 'keyup']) block.addEventListener(type, (event) => event.stopPropagation());
}

export default function mount(root: HTMLElement, cell: Cell): void {
  if (/^(print|handout)$/.test(document.documentElement.dataset.view ?? '')) return;
  const language = LANGUAGES[cell.language].name;
  const box = new CodeBox(root, cell, twinsBefore(root, cell));
  const button = (word: 'run' | 'stop' | 'reset', onclick: () => void): HTMLButtonElement =>
    element('button', { type: 'button', className: `live-${word}`, onclick }, say(word));
  const [runButton, stopButton] = [button('run', run), button('stop', stop)];
  const status = element('span', { role: 'status' });
  const progress = element('progress', { ariaLabel: say('loading', { language }) });
  const output = element('div', { className: 'live-output', role: 'log', ariaLabel: say('output'), tabIndex: 0 });
  const verdict = element('div', { className: 'live-verdict', ariaLive: 'polite' });
  const help = element('div', { className: 'live-help', ariaLive: 'polite' });
  let running: AbortController | undefined;

  function setState(state: 'idle' | 'loading' | 'running', text = ''): void {
    root.dataset.state = state;
    status.textContent = text;
    progress.hidden = state !== 'loading';
    // A disabled button would lose the focus.
    runButton.ariaDisabled = String(state !== 'idle');
    stopButton.ariaDisabled = String(state === 'idle');
  }

  function show(piece: Output): void {
    if (piece.kind === 'right' || piece.kind === 'wrong') addOutput(verdict, piece);
    else if (piece.kind === 'error' || (cell.showsOutput && (cell.showsWarnings || piece.kind !== 'warning')))
      addOutput(output, piece);
  }

  function clear(): void {
    for (const part of [output, verdict]) part.replaceChildren();
  }

  function stop(): void {
    running?.abort(say('stopped'));
  }

  function reset(): void {
    stop();
    box.reset();
    clear();
    status.textContent = '';
  }

  async function run(): Promise<void> {
    if (running) return;
    clear();
    if (cell.exercise && BLANK.test(box.code)) return show({ kind: 'wrong', text: say('blanks') });
    const controller = (running = new AbortController());
    const { signal } = controller;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const onRunning = (): void => {
      setState('running', say('running'));
      const seconds = cell.timeLimit;
      if (seconds) timer = setTimeout(() => controller.abort(say('timedOut', { seconds })), seconds * 1000);
    };
    setState('loading', say('loading', { language }));
    try {
      await sessionOf(cell.language).run({ ...cell, code: box.code }, { signal, onRunning, show });
      setState('idle', output.hasChildNodes() || verdict.hasChildNodes() ? '' : say('done'));
    } catch (error) {
      setState('idle', signal.aborted ? signal.reason : say('failed', { language }));
      if (!signal.aborted) show({ kind: 'error', text: error instanceof Error ? error.message : String(error) });
    }
    clearTimeout(timer);
    running = undefined;
  }

  const buttons = [runButton, stopButton, button('reset', reset), ...helpButtons(cell.exercise, help)];
  const bar = element('div', { className: 'live-bar' }, ...buttons, progress, status);
  // After a click, the arrow keys should turn the slides again.
  bar.addEventListener('click', ({ detail, target }) => detail && (target as HTMLElement).blur());
  handleKeys(root.querySelector('pre') as HTMLElement, run);
  setState('idle');
  root.append(bar, verdict, output, help);
}
