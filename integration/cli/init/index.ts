// `lectern init`: the files that make a folder, or an Astro site, a course.
import { existsSync, lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { displayPath, messageOf } from '../../base/diagnostics.ts';
import { Failure } from '../../base/failure.ts';
import { DECK_FILE } from '../../base/file-names.ts';
import { withDefaults } from '../../base/options.ts';
import { isInside, Project } from '../../base/project.ts';
import { findProject } from '../astro.ts';
import type { Arguments } from '../commands.ts';
import { optionIn, withLectern } from './config.ts';
import { installCommand, newManifest } from './packages.ts';

const template = (name: string): string => readFileSync(join(import.meta.dirname, 'files', name), 'utf8');

const HOSTS = {
  netlify: {
    path: 'netlify.toml',
    next: 'To publish, push this folder to a Git host and import the repository in Netlify.',
  },
  pages: {
    path: '.github/workflows/pages.yml',
    next: 'To publish, choose "GitHub Actions" in the repository\'s Settings > Pages, and push to main with package-lock.json.',
  },
};

/** Writes a file unless something is there, and says which it did. */
function create(root: string, path: string, text: string): string {
  const file = join(root, path);
  try {
    if (lstatSync(file, { throwIfNoEntry: false })) return `  kept     ${path}`;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    return `  created  ${path}`;
  } catch (error) {
    throw new Failure(`${path} cannot be written: ${messageOf(error)}`, 'Mend that, and run the command again.');
  }
}

/** A sample and a config.yml, unless the folder has decks already. */
function deckFiles(root: string, dir: string): [string, string][] {
  const folder = resolve(root, dir);
  if (new Project(root).walk(folder).some((file) => DECK_FILE.test(file))) return [];
  const schema = displayPath(join(root, 'node_modules/astro-lectern/dist/schema.json'), folder);
  const path = (name: string): string => displayPath(join(folder, name), root);
  const config = `# yaml-language-server: $schema=${schema}\n${template('config.yml')}`;
  const hasConfig = existsSync(join(folder, 'config.yaml'));
  return [
    [path('hello.deck.md'), template('sample.md')],
    ...(hasConfig ? [] : [[path('config.yml'), config] as [string, string]]),
  ];
}

export function run({ flags }: Arguments): Promise<number> {
  const found = findProject();
  // Any other folder below a site may be meant as a site of its own.
  const project =
    found && (found.root === process.cwd() || isInside(join(found.root, 'src'), process.cwd())) ? found : undefined;
  const root = project?.root ?? process.cwd();
  const written = project ? readFileSync(project.configFile, 'utf8') : '';
  const usual = withDefaults({});
  const hosts = Object.entries(HOSTS).flatMap(([flag, host]) => (flags[flag] === undefined ? [] : host));

  const files = new Map([['package.json', newManifest()]]);
  if (!project) files.set('astro.config.mjs', template('astro.config.mjs'));
  if (!project && !existsSync(join(root, 'src/pages'))) files.set('src/pages/index.astro', template('index.astro'));
  files.set('.gitignore', template('gitignore'));
  for (const [path, text] of deckFiles(root, optionIn(written, 'dir') ?? usual.dir)) files.set(path, text);
  for (const { path } of hosts) files.set(path, template(posix.basename(path)));
  for (const [path, text] of files) console.log(create(root, path, text));

  if (project) addToConfig(project.configFile, written);
  const address = `http://localhost:4321${posix.join('/', optionIn(written, 'route') ?? usual.route, '/')}`;
  const commands = [installCommand(root) ?? [], 'npx astro dev'].flat();
  console.log(`\nNext, run:\n${commands.map((command) => `  ${command}\n`).join('')}and open ${address}`);
  for (const { next } of hosts) console.log(`\n${next}`);
  return Promise.resolve(0);
}

function addToConfig(file: string, written: string): void {
  const name = displayPath(file, dirname(file));
  const changed = withLectern(written);
  if (!changed) {
    throw new Failure(
      `${name} was left as it is, since its list of integrations could not be found.`,
      `Add import lectern from 'astro-lectern'; at its top, and lectern() to its integrations. Then run "npx astro dev".`,
    );
  }
  if (changed !== written) writeFileSync(file, changed);
  console.log(changed === written ? `  kept     ${name}` : `  added    lectern() to ${name}`);
}
