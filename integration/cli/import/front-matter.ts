// The changes that an import makes to the front matter of a copy.
import { dump } from 'js-yaml';
import { merge, type Values } from '../../base/values.ts';
import { readLeniently } from '../../course/slide-like.ts';

const asYaml = (values: Values): string => dump(values, { lineWidth: -1 });

/** A deck with those of `settings` that it lacks. Its own lines stay as they are, but for pandoc's `% title` lines. */
export function withSettings(text: string, settings: Values): string {
  const { values, body } = readLeniently(text);
  const added = Object.fromEntries(Object.entries(merge(settings)).filter(([key]) => !(key in values)));
  if (Object.keys(added).length === 0) return text;
  const opener = /^\s*-{3,}[^\S\n]*\n/.exec(text)?.[0];
  const hasKeys = body !== text || Object.keys(values).length > 0;
  if (opener && hasKeys) return opener + asYaml(added) + text.slice(opener.length);
  return `---\n${asYaml(merge(values, added))}---\n${body}`;
}

/** The text above the body, which is empty if there is no front matter. */
export function headOf(text: string): string {
  return text.slice(0, text.length - readLeniently(text).body.length);
}
