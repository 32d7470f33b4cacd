import { asText, asValues, isValues, type Values } from '../../base/values.ts';

const SLIDE_FORMAT = /presentation|slid|beamer|binb::|reveal|pptx|powerpoint|s5|moon_reader|xaringan|remark/i;

/** The slide format that `output:` or `format:` names, with the options written under it. */
export function slideFormat(frontMatter: Values): { name: string; options: Values } | undefined {
  const formats = [frontMatter.output, frontMatter.format]
    .flat()
    .flatMap((format): [string, unknown][] => (isValues(format) ? Object.entries(format) : [[asText(format), {}]]));
  // bookdown's formats name the one that they wrap.
  const named = formats.map(([format, options]) => [asText(asValues(options).base_format) || format, options] as const);
  const [name, options] = named.find(([format]) => SLIDE_FORMAT.test(format)) ?? [];
  return name === undefined ? undefined : { name, options: asValues(options) };
}
