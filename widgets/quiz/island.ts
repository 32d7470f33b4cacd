import { isRight } from './answers.ts';

type Verdict = 'right' | 'wrong' | 'partly' | 'empty' | 'compare';

function mark(input: HTMLInputElement, isCorrect: boolean): boolean {
  input.dataset.mark = isCorrect ? 'right' : 'wrong';
  if (!isCorrect) input.setAttribute('aria-invalid', 'true');
  return isCorrect;
}

function verdictOf(marks: boolean[], needed: number): Verdict {
  if (marks.length === 0) return 'empty';
  if (!marks.includes(true)) return 'wrong';
  return marks.length === needed && !marks.includes(false) ? 'right' : 'partly';
}

function markOptions(options: HTMLInputElement[], right: HTMLInputElement[]): Verdict {
  const marks = options.filter(({ checked }) => checked).map((option) => mark(option, right.includes(option)));
  return verdictOf(marks, right[0]?.type === 'radio' ? 1 : right.length);
}

function markTextBoxes(boxes: HTMLInputElement[]): Verdict {
  const isCorrect = ({ value, dataset: { answer = '', tolerance } }: HTMLInputElement): boolean =>
    answer.split('\n').some((one) => isRight(value, one, tolerance ? Number(tolerance) : undefined));
  const marks = boxes.filter(({ value }) => value.trim()).map((box) => mark(box, isCorrect(box)));
  return verdictOf(marks, boxes.length);
}

function start(form: HTMLFormElement): void {
  const inputs = (selector: string): HTMLInputElement[] => [...form.querySelectorAll<HTMLInputElement>(selector)];
  const status = form.querySelector<HTMLElement>('.quiz-actions > [role=status]');
  const explanation = form.querySelector<HTMLDetailsElement>('.quiz-explanation');
  const [right, boxes] = [inputs('input[data-right]'), inputs('input[data-answer]')];

  const say = (verdict?: Verdict): void => {
    form.dataset.verdict = verdict ?? '';
    if (status) status.textContent = status.getAttribute(`data-if-${verdict}`);
  };
  const unmark = (): void => {
    for (const input of inputs('[data-mark]'))
      for (const name of ['data-mark', 'aria-invalid']) input.removeAttribute(name);
    say();
  };
  const judge = (): Verdict => {
    if (right.length) return markOptions(inputs('.quiz-options input'), right);
    if (boxes.length) return markTextBoxes(boxes);
    const isAnswered = inputs(':checked, textarea, [type=text]').some(({ value }) => value.trim());
    return isAnswered ? 'compare' : 'empty';
  };

  form.addEventListener('submit', (event) => {
    event.preventDefault();
    unmark();
    const verdict = judge();
    if (verdict !== 'compare' || explanation) say(verdict);
    if (explanation && (verdict === 'right' || verdict === 'compare')) explanation.open = true;
  });
  form.addEventListener('input', unmark);
  form.addEventListener('reset', () => {
    unmark();
    for (const details of form.querySelectorAll('details')) details.open = false;
  });
}

export default function quizzes(slide: HTMLElement): void {
  slide.querySelectorAll<HTMLFormElement>('form[data-quiz]').forEach(start);
}
