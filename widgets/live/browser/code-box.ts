// A cell's code. The highlighted block takes typing itself until the editor has loaded, so no key is lost.
import type { EditorView } from '@codemirror/view';
import { LANGUAGES, type Cell } from '../model.ts';
import { say } from './words.ts';

/** How many characters of a block come before a point of the selection. */
function offsetIn(block: Element, node: Node | null | undefined, offset = 0): number {
  if (!node || !block.contains(node)) return 0;
  const range = new Range();
  range.setStart(block, 0);
  range.setEnd(node, offset);
  return range.toString().length;
}

export class CodeBox {
  readonly #cell: Cell;
  readonly #block: HTMLElement;
  readonly #original: Node[];
  readonly #label: string;
  /** Edits are kept by the code that they started from, so they outlast a new slide, but not a changed exercise. */
  readonly #storageKey: string;
  #editor: EditorView | undefined;
  #code: string;

  constructor(root: HTMLElement, cell: Cell, twin: number) {
    this.#cell = cell;
    this.#code = cell.code;
    this.#block = root.querySelector('code') as HTMLElement;
    this.#original = [...this.#block.childNodes].map((node) => node.cloneNode(true));
    this.#label = say('code', { language: LANGUAGES[cell.language].name });
    this.#storageKey = `lectern-live:${location.pathname}:${cell.exercise}:${twin}:${cell.code}`;
    if (!cell.isEditable) return;

    const block = this.#block;
    Object.assign(block, { contentEditable: 'plaintext-only', spellcheck: false, autocapitalize: 'off' });
    Object.assign(block, { role: 'textbox', ariaLabel: this.#label, ariaMultiLine: 'true' });
    block.addEventListener('input', () => this.#keep(block.innerText));
    block.addEventListener('focus', () => this.#loadEditor());
    const kept = this.#withStorage((storage) => storage.getItem(this.#storageKey));
    if (typeof kept !== 'string') return;
    block.textContent = this.#code = kept;
    void this.#loadEditor();
  }

  get code(): string {
    return this.#code;
  }

  reset(): void {
    const { code } = this.#cell;
    this.#editor?.dispatch({ changes: { from: 0, to: this.#editor.state.doc.length, insert: code } });
    this.#restoreBlock();
    this.#keep(code);
  }

  #restoreBlock(): void {
    this.#block.replaceChildren(...this.#original.map((node) => node.cloneNode(true)));
  }

  #keep(code: string): void {
    this.#code = code;
    this.#withStorage((storage) =>
      code === this.#cell.code ? storage.removeItem(this.#storageKey) : storage.setItem(this.#storageKey, code),
    );
  }

  #withStorage<Result>(work: (storage: Storage) => Result): Result | undefined {
    try {
      return this.#cell.persists ? work(localStorage) : undefined;
    } catch {
      return undefined; // Storage is full or turned off.
    }
  }

  async #loadEditor(): Promise<void> {
    const { createEditor } = await import('./editor.ts');
    if (this.#editor) return;
    const [block, code, selected] = [this.#block, this.#code, getSelection()];
    const at = (node?: Node | null, offset?: number): number => Math.min(code.length, offsetIn(block, node, offset));
    const hadFocus = document.activeElement === block;
    this.#editor = createEditor({
      language: this.#cell.language,
      label: this.#label,
      code,
      selection: {
        anchor: at(selected?.anchorNode, selected?.anchorOffset),
        head: at(selected?.focusNode, selected?.focusOffset),
      },
      onChange: (changed) => this.#keep(changed),
    });
    block.after(this.#editor.dom);
    if (hadFocus) this.#editor.focus();
    // From now on the block is only for paper.
    for (const name of ['contenteditable', 'role', 'aria-label', 'aria-multiline']) block.removeAttribute(name);
    this.#restoreBlock();
  }
}
