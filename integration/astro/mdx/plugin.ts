import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseSync, type ESTree, type Plugin } from 'vite';
import type { Courses } from '../courses.ts';
import { Report } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import { isInside } from '../../base/project.ts';
import type { Site } from '../../course/site.ts';
import { readFrontMatter } from '../../deck/source/front-matter.ts';
import { moduleOf } from './module.ts';
import { rewriteMdx, PIECE } from '../../deck/mdx/index.ts';
import { scanMdx, type Scan } from '../../deck/mdx/scan.ts';
import { bodyAt } from '../../deck/source/lines.ts';

/** Any fault is reported when the deck is rendered, along with those of the other decks. */
function scanFile(file: string, { project }: Site): Scan | undefined {
  const ignored = new Report();
  try {
    const { body, bodyLine } = readFrontMatter(project.readText(file, ignored, LIMITS.deckBytes), file, ignored);
    return scanMdx(file, bodyAt(file, bodyLine, body));
  } catch (error) {
    return void ignored.record(error);
  }
}

/** The pieces that reach the page, which those in speaker notes do not with `notes: false`. */
async function shownPieces(file: string, scan: Scan, site: Site): Promise<Set<number>> {
  const { html } = await site.render(site.catalog.entry(file), {
    prepare: (written) => rewriteMdx(written, scan, () => undefined),
  });
  return new Set([...html.matchAll(new RegExp(`${PIECE}="(\\d+)"`, 'g'))].map(([, piece]) => Number(piece)));
}

/** The course of a deck. Where two share it, one that shows notes needs all of its code. */
function siteOf(file: string, { sites }: Courses): Site | undefined {
  const having = sites.filter(({ decksFolder }) => isInside(decksFolder, file));
  return having.find(({ settings }) => settings.options.notes) ?? having[0];
}

function exportsFrontMatter(statement: ESTree.Statement | ESTree.Directive): boolean {
  if (statement.type !== 'ExportNamedDeclaration' || statement.declaration?.type !== 'VariableDeclaration')
    return false;
  return statement.declaration.declarations.some(({ id }) => id.type === 'Identifier' && id.name === 'frontmatter');
}

/** An MDX module exports `frontmatter` last, and from the file alone. A deck needs it first, and with the defaults. */
function withFrontMatter(courses: Courses): Plugin {
  return {
    name: 'astro-lectern:mdx-front-matter',
    transform: {
      filter: { id: /\.deck\.mdx$/ },
      handler(code, id) {
        const site = siteOf(resolve(id), courses);
        const exported = site && parseSync('deck.jsx', code).program.body.find(exportsFrontMatter);
        if (!exported) return undefined;
        const json = JSON.stringify(JSON.stringify(site.catalog.entry(resolve(id)).frontMatter));
        const rest = code.slice(0, exported.start) + code.slice(exported.end);
        return { code: `export const frontmatter = JSON.parse(${json});${rest}`, map: null };
      },
    },
  };
}

/** Without @astrojs/mdx, a deck must get as far as the message that asks for it. */
function withoutMdx(courses: Courses): Plugin {
  const own = fileURLToPath(new URL('show.mdx', import.meta.url));
  return {
    name: 'astro-lectern:without-mdx',
    enforce: 'pre',
    load: {
      filter: { id: /show\.mdx$/ },
      handler: (id) =>
        courses.hasMdx || resolve(id) !== own ? undefined : { code: 'export default null;', moduleType: 'js' },
    },
  };
}

/** Shows @astrojs/mdx only the code of a `.deck.mdx`. */
function onlyCode(courses: Courses): Plugin {
  return {
    name: 'astro-lectern:mdx',
    enforce: 'pre',
    load: {
      filter: { id: /\.deck\.mdx$/i },
      async handler(id) {
        const file = resolve(id);
        const site = siteOf(file, courses);
        if (!site) return undefined;
        const scan = courses.hasMdx && id.endsWith('.mdx') ? scanFile(file, site) : undefined;
        if (!scan) return { code: '', moduleType: 'js' };
        if (site.settings.isDev) return moduleOf(scan);
        // A missing import would end the build here, before the other decks' errors are known.
        for (const { specifier } of scan.imports) {
          const reason = JSON.stringify(`Cannot find module '${specifier}'`);
          if (!(await this.resolve(specifier, id)))
            return `export const missing = (() => { throw new Error(${reason}); })();`;
        }
        return moduleOf(scan, site.settings.options.notes ? undefined : await shownPieces(file, scan, site));
      },
    },
  };
}

export function mdxModules(courses: Courses): Plugin[] {
  return [onlyCode(courses), withFrontMatter(courses), withoutMdx(courses)];
}
