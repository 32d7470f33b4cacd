import { basename } from 'node:path';

export interface Script {
  /** A file's path or a URL. */
  location: string;
  /** The widget or the deck that brings it. */
  owner: string;
  text: () => string;
}

const GENERIC_NAME = /^(main|index|app|script|init|bundle|widget)$/;

const libraryOf = ({ location }: Script): string =>
  basename(location)
    .toLowerCase()
    .replace(/[?#].*|\.js\b|[.-]min\b|[.@-]v?\d+(\.\d+)*\b/g, '');

function versionOf({ location, text }: Script): string | undefined {
  const inText =
    /^[^]{0,400}?(?:\bv|\bversion\W{0,4}|\s)(\d+\.\d+\.\d+)/i.exec(text()) ??
    /\bversion\s*[:=]\s*["'](\d+\.\d+[\d.]*)/.exec(text());
  return (inText ??
    /[.@-]v?(\d+(?:\.\d+)*)\b/.exec(basename(location)) ??
    /[/@]v?(\d+\.\d+[\d.]*)\//.exec(location))?.[1];
}

/** Pairs of scripts that are two versions of one library. Two files that only share a name, such as main.js, are not. */
export function findClashes(scripts: Script[]): [Script & { version: string }, Script & { version: string }][] {
  const libraries = scripts.filter((script) => !GENERIC_NAME.test(libraryOf(script)));
  return [...Map.groupBy(libraries, libraryOf).values()].flatMap((group) => {
    const versioned = (group.length > 1 ? group : []).map((script) => ({
      ...script,
      version: versionOf(script) ?? '',
    }));
    const first = versioned.find(({ version }) => version);
    const others = versioned.filter(({ version }) => version !== first?.version);
    return first ? others.map((other): [typeof first, typeof first] => [first, other]) : [];
  });
}
