import { asText } from '../../../base/values.ts';
import type { Dialect } from '../../source/dialect.ts';
import { slideFormat } from '../../source/slide-format.ts';
import { formatOptions } from '../shared/format-options.ts';
import { NATIVE_PASSES } from '../shared/native-passes.ts';
import { rewriteXaringan } from './slides.ts';

/** xaringan, and the remark that it is built on. */
export const xaringan: Dialect = {
  names: ['xaringan', 'remark'],
  frameworks: ['xaringan', 'remark', 'remarkjs'],
  recognises: ({ frontMatter }) =>
    /xaringan|moon_reader|remark/i.test(`${slideFormat(frontMatter)?.name} ${asText(frontMatter.framework)}`),
  options: formatOptions,
  linePasses: [rewriteXaringan, ...NATIVE_PASSES],
  plugins: [],
  slideLevel: () => undefined,
  traits: {},
};
