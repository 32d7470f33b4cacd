// CodeMirror, with the colours of the deck's other code. Tab is left to the browser, so it always leaves.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { indentOnInput, indentUnit, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { python } from '@codemirror/legacy-modes/mode/python';
import { r } from '@codemirror/legacy-modes/mode/r';
import { EditorView, keymap } from '@codemirror/view';
import { tagHighlighter, tags } from '@lezer/highlight';
import type { Language } from '../model.ts';

const COLOURS = tagHighlighter([
  { tag: tags.comment, class: 'hl-c' },
  { tag: tags.keyword, class: 'hl-k' },
  { tag: tags.string, class: 'hl-s' },
  { tag: [tags.number, tags.bool, tags.atom], class: 'hl-n' },
  { tag: [tags.definition(tags.variableName), tags.propertyName], class: 'hl-f' },
  { tag: tags.standard(tags.variableName), class: 'hl-t' },
  { tag: tags.operator, class: 'hl-o' },
]);

interface Settings {
  language: Language;
  label: string;
  code: string;
  selection: { anchor: number; head: number };
  onChange(code: string): void;
}

export function createEditor({ language, label, code, selection, onChange }: Settings): EditorView {
  return new EditorView({
    doc: code,
    selection,
    extensions: [
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      StreamLanguage.define(language === 'r' ? r : python),
      syntaxHighlighting(COLOURS),
      indentUnit.of(language === 'r' ? '  ' : '    '),
      indentOnInput(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': label }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
    ],
  });
}
