import { spawn } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { parseHTML } from 'linkedom';
import { makeFolder, REPOSITORY, writeFiles, type Files } from './files.ts';

export const ASTRO = join(REPOSITORY, 'node_modules/astro/bin/astro.mjs');

interface SiteConfig {
  /** Options of `lectern()`. Search is off unless asked for, since it takes time. */
  lectern?: object;
  /** Astro's own options. */
  astro?: object;
  /** Other integrations by package name, such as `@astrojs/mdx`. */
  integrations?: string[];
}

/** Installs the checkout's source as `astro-lectern`, so that tests need no compile step. */
function linkPackage(root: string) {
  const folder = join(root, 'node_modules/astro-lectern');
  mkdirSync(folder, { recursive: true });
  const manifest = JSON.parse(readFileSync(join(REPOSITORY, 'package.json'), 'utf8'));
  const exports = JSON.stringify(manifest.exports).replace(/\.js"/g, '.ts"').replaceAll('./dist/', './');
  writeFiles(folder, { 'package.json': `{"name":"astro-lectern","type":"module","exports":${exports}}` });
  for (const name of ['integration', 'components', 'browser', 'layouts'])
    symlinkSync(join(REPOSITORY, name), join(folder, name));
}

/** An Astro project. The paths of `files` start at its root. */
export function makeSite(files: Files, { lectern = {}, astro = {}, integrations = [] }: SiteConfig = {}) {
  const config = [
    `import lectern from 'astro-lectern';`,
    ...integrations.map((name, index) => `import other${index} from '${name}';`),
    `const others = [${integrations.map((_, index) => `other${index}()`)}];`,
    `const options = ${JSON.stringify({ search: false, ...lectern })};`,
    `export default { ...${JSON.stringify(astro)}, integrations: [...others, lectern(options)] };`,
  ];
  const root = makeFolder({ 'astro.config.mjs': config.join('\n'), 'package.json': '{"type":"module"}', ...files });
  linkPackage(root);
  return root;
}

/** The environment of a user's shell, without what Vitest sets. */
export function userEnvironment(extra = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST.*|NODE_ENV|BASE_URL|MODE|DEV|PROD|SSR|TEST)$/.test(name),
  );
  return { ...Object.fromEntries(inherited), ASTRO_TELEMETRY_DISABLED: '1', NO_COLOR: '1', ...extra };
}

export function run(command: string, args: string[], cwd: string, env = {}) {
  return new Promise<{ status: number | null; output: string; stdout: string }>((resolve, reject) => {
    const child = spawn(command, args, { cwd, env: userEnvironment(env), stdio: ['ignore', 'pipe', 'pipe'] });
    let [output, stdout] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text) => ([output, stdout] = [output + text, stdout + text]));
    child.stderr.setEncoding('utf8').on('data', (text) => (output += text));
    child
      .on('error', reject)
      .on('close', (status) => resolve({ status, stdout, output: stripVTControlCharacters(output) }));
  });
}

/** Runs a real `astro build`, which may fail. */
export async function tryBuild(root: string, env = {}) {
  const dist = join(root, 'dist');
  const read = (path: string) => readFileSync(join(dist, path), 'utf8');
  const page = (path: string) => parseHTML(read(path)).document;
  return { ...(await run(process.execPath, [ASTRO, 'build'], root, env)), root, dist, read, page };
}

/** Makes a project and builds it. Throws with Astro's output if the build fails. */
export async function buildSite(files: Files, config: SiteConfig = {}) {
  const built = await tryBuild(makeSite(files, config));
  if (built.status !== 0) throw new Error(built.output);
  return built;
}
