// Runs the user's own Astro project, so that a command sees the site just as `astro build` makes it.
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import type { AstroInlineConfig, AstroIntegration } from 'astro';
import { messageOf, type Diagnostic } from '../base/diagnostics.ts';
import { COMMAND_KEY, type Build } from '../astro/build.ts';
import { Failure } from '../base/failure.ts';
import type { BuildOutcome } from '../export/check/index.ts';

export interface Project {
  root: string;
  configFile: string;
}

interface Outcome extends BuildOutcome {
  builds: Build[];
}

/** The Astro project that holds the working folder. */
export function findProject(root = process.cwd()): Project | undefined {
  const configFile = ['mjs', 'js', 'ts', 'mts'].map((type) => join(root, `astro.config.${type}`)).find(existsSync);
  if (configFile) return { root, configFile };
  return root === dirname(root) ? undefined : findProject(dirname(root));
}

export function requireProject(): Project {
  const project = findProject();
  if (project) return project;
  throw new Failure(
    'There is no astro.config.mjs in this folder or above it.',
    'Run the command in your Astro project.',
  );
}

function asDiagnostic(error: unknown, { configFile }: Project): Diagnostic {
  type Located = { loc?: { file?: string; line?: number }; id?: string; hint?: string; errors?: unknown[] };
  const cause = (error as Located | undefined)?.errors?.[0] ?? error;
  const { loc, id, hint } = Object(cause) as Located;
  const file = [loc?.file, id].find((path) => path && isAbsolute(path))?.replace(/\?.*/, '');
  return {
    severity: 'error',
    file: file ?? configFile,
    line: file ? loc?.line : undefined,
    message: `The site does not build: ${stripVTControlCharacters(messageOf(cause)).trim().split('\n')[0]}`,
    hint: hint ?? 'Run "astro build" to see more.',
  };
}

/** The project's config without its adapter, as a file for Astro to load. */
function configForCommand(project: Project): string {
  // Astro loads a config in TypeScript in another way, so this one has the same extension.
  const file = join(
    temporaryFolder(project),
    project.configFile.endsWith('ts') ? 'astro.config.mts' : 'astro.config.mjs',
  );
  const standIn = new URL(`stand-in-adapter${extname(import.meta.url)}`, import.meta.url);
  const code = `import config from ${JSON.stringify(pathToFileURL(project.configFile))};
import { withoutAdapter } from ${JSON.stringify(standIn)};
export default withoutAdapter(await config);`;
  writeFileSync(file, code);
  return relative(project.root, file);
}

/** The command reads assets from its own build, and must leave the cache of the project's builds alone. */
const localBuild: AstroIntegration = {
  name: 'astro-lectern:local-build',
  hooks: {
    'astro:config:setup': ({ config, updateConfig }) => {
      if (config.build.assetsPrefix) updateConfig({ build: { assetsPrefix: '' } });
      if (config.experimental.incrementalBuild) updateConfig({ experimental: { incrementalBuild: false } });
    },
  },
};

/** `hear` may throw to stop the build. Whatever the project prints goes to stderr, since stdout is the command's. */
export async function runAstro(
  project: Project,
  config: AstroInlineConfig,
  hear: (build: Build) => void,
): Promise<Diagnostic | undefined> {
  const { build } = await import('astro');
  const { write } = process.stdout;
  const workingFolder = process.cwd();
  let isHeard = false;
  Object.assign(globalThis, { [COMMAND_KEY]: (found: Build) => ((isHeard = true), hear(found)) });
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    process.chdir(project.root);
    const integrations = [...(config.integrations ?? []), localBuild];
    await build({ ...config, integrations, configFile: configForCommand(project), logLevel: 'silent' });
  } catch (error) {
    return asDiagnostic(error, project);
  } finally {
    process.stdout.write = write;
    process.chdir(workingFolder);
  }
  if (isHeard) return undefined;
  throw new Failure(
    `${project.configFile} does not use Lectern.`,
    'Import lectern from "astro-lectern" there, and add lectern() to its integrations.',
  );
}

/** A folder that goes when the command ends. It is in the project, where the built pages find their packages. */
export function temporaryFolder({ root }: Project): string {
  mkdirSync(join(root, '.astro'), { recursive: true });
  const folder = mkdtempSync(join(root, '.astro', 'lectern-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  process.once('SIGINT', () => process.exit(130)).once('SIGTERM', () => process.exit(143));
  return folder;
}

/** Builds the site afresh, leaving the project's own output as it is. */
export async function buildProject(project: Project): Promise<Outcome> {
  const outcome: Outcome = { builds: [], diagnostics: [], serverRoutes: [] };
  const observer: AstroIntegration = {
    name: 'astro-lectern:command',
    hooks: {
      'astro:routes:resolved': ({ routes }) => {
        const onDemand = routes.filter(({ isPrerendered, type }) => !isPrerendered || type === 'redirect');
        outcome.serverRoutes = onDemand.map(({ patternRegex }) => patternRegex);
      },
      'astro:build:done': ({ dir }) => void (outcome.folder = fileURLToPath(dir)),
    },
  };
  console.error('Building the site…');
  const config = { outDir: join(temporaryFolder(project), 'site'), integrations: [observer] };
  const fault = await runAstro(project, config, (build) => outcome.builds.push(build));
  const diagnostics = [...outcome.builds.flatMap((build) => build.diagnostics), ...(fault ? [fault] : [])];
  return { ...outcome, diagnostics };
}
