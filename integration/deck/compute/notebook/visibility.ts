// What the audience may see of a cell or a chunk.
import { asList, asText, asValues, merge, type Values } from '../../../base/values.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { switchOf } from '../chunk-options.ts';
import type { Cell } from './format.ts';

/** `remove-input`, `hide_output` or `remove-cell`, as Jupyter Book and nbconvert's users write them. */
const HIDING_TAG = /^(?:remove|hide)[-_]?(cell|input|code|outputs?|stderr|stdout)$/i;
/** The option that each of those stands for. */
const OPTION_OF: Record<string, string> = {
  cell: 'include',
  input: 'echo',
  code: 'echo',
  output: 'output',
  outputs: 'output',
  stderr: 'warning',
  stdout: 'stdout',
};

/** The options of all cells: Quarto's `execute:`, at the top or under the format. */
export function defaultOptions(frontMatter: Values, hidesCode: boolean): Values {
  const format = slideFormat(frontMatter)?.options ?? {};
  const { echo } = { ...frontMatter, ...format };
  return merge({ echo: !hidesCode }, { echo }, asValues(frontMatter.execute), asValues(format.execute));
}

/** The options that a cell's tags and collapsed parts stand for. */
export function optionsInMetadata({ metadata }: Cell): Values {
  const options: Values = {};
  for (const tag of asList(metadata.tags)) {
    const option = OPTION_OF[HIDING_TAG.exec(tag)?.[1]?.toLowerCase() ?? ''];
    if (option) options[option] = false;
  }
  const { source_hidden: hidesSource, outputs_hidden: hidesOutputs } = asValues(metadata.jupyter);
  if (hidesSource === true || metadata.hide_input === true) options.echo = false;
  // JupyterLab also writes this for cells whose output was merely collapsed by an older Jupyter.
  if (hidesOutputs === true && metadata.collapsed !== true) options.output = false;
  return options;
}

export function isOffIn(options: Values, name: string): boolean {
  return switchOf(options[name]) === false;
}

export function showsCode(options: Values): boolean {
  return !isOffIn(options, 'include') && switchOf(options.echo) === true;
}

export function shownOutputs(outputs: Values[], options: Values): Values[] {
  if (isOffIn(options, 'include') || isOffIn(options, 'output')) return [];
  const hidesPrinted = isOffIn(options, 'stdout') || asText(options.results) === 'hide';
  const hidesWarnings = isOffIn(options, 'warning') || isOffIn(options, 'message');
  return outputs.filter(({ output_type: type, name }) =>
    type === 'stream' ? !(name === 'stderr' ? hidesWarnings : hidesPrinted) : true,
  );
}
