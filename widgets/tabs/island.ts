import { moveWithKeys } from 'astro-lectern/browser';

export default function tabs(set: HTMLElement): void {
  const list = set.querySelector<HTMLElement>(':scope[data-tabs] > [role=tablist]');
  if (!list) return;
  const buttons = [...list.querySelectorAll('button')];
  const panels = set.querySelectorAll(':scope > [role=tabpanel]');

  const show = (index: number): void => {
    const chosen = buttons.at(index % buttons.length);
    buttons.forEach((button, position) => {
      button.setAttribute('aria-selected', String(button === chosen));
      button.tabIndex = button === chosen ? 0 : -1;
      panels[position]?.toggleAttribute('data-current', button === chosen);
    });
    chosen?.focus();
  };
  buttons.forEach((button, index) => button.addEventListener('click', () => show(index)));
  moveWithKeys(list, buttons.length, () => buttons.findIndex(({ tabIndex }) => tabIndex === 0), show);
}
