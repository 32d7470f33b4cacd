import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Rolldown } from 'vite';
import { fail, messageOf } from '../../base/diagnostics.ts';
import { isBuiltIn } from '../../base/project.ts';
import { licenceNotices, packagesOf } from './licences.ts';
import { hashedName } from './store.ts';
import { widgetImports } from './widget-imports.ts';

interface Bundle {
  /** The scripts by file name, then any licences. They name each other as `./name`, and the first is the entry. */
  scripts: [name: string, code: string][];
  /** All the CSS that the modules import. */
  css: string;
  inputs: string[];
}

/** Adds the licences of the npm packages in some scripts: in a file that the entry names, or in the only script. */
function withLicences(scripts: Bundle['scripts'], inputs: string[], isSingleFile: boolean): Bundle['scripts'] {
  const notices = licenceNotices(packagesOf(inputs.filter((input) => !isBuiltIn(input))));
  const [entry, ...others] = scripts;
  if (!notices || !entry) return scripts;
  const [name, code] = entry;
  if (isSingleFile) return [[name, `${code}\n/*!\n${notices.replaceAll('*/', '* /')}\n*/`]];
  const file = hashedName('licences.txt', notices);
  // The byte-order mark tells a browser the encoding, where a server does not.
  return [[name, `${code}\n/*! Licences: ./${file} */`], ...others, [file, `\uFEFF${notices}\n`]];
}

async function build(entry: string, isSingleFile: boolean): Promise<Bundle> {
  const vite = await import('vite');
  const name = `${basename(dirname(entry))}-${basename(entry, extname(entry))}`.replace(/[^\w-]/g, '_');
  const built = await vite.build({
    configFile: false,
    envDir: false,
    publicDir: false,
    root: dirname(entry),
    logLevel: 'silent',
    mode: 'production',
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [widgetImports(entry)],
    css: { postcss: {} },
    build: {
      write: false,
      reportCompressedSize: false,
      minify: true,
      // The first versions with light-dark(), which Vite would otherwise rewrite into something that needs its own set-up.
      cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
      lib: { entry, formats: ['es'], cssFileName: 'module' },
      rolldownOptions: {
        // Lets lazy chunks import from the entry, so that the entry stays one request.
        preserveEntrySignatures: 'allow-extension',
        output: {
          minify: true,
          comments: { legal: true, annotation: false, jsdoc: false },
          codeSplitting: !isSingleFile,
          entryFileNames: `${name}.[hash].js`,
          chunkFileNames: '[name].[hash].js',
        },
      },
    },
  });
  const output = ([built].flat() as Rolldown.RolldownOutput[]).flatMap((result) => result.output);
  const chunks = output.filter((file) => file.type === 'chunk').sort((a, b) => Number(b.isEntry) - Number(a.isEntry));
  const sheets = output.filter((file) => file.type === 'asset').filter(({ fileName }) => fileName.endsWith('.css'));
  const scripts: Bundle['scripts'] = chunks.map(({ fileName, code }) => [fileName, code]);
  const inputs = chunks.flatMap(({ moduleIds }) => moduleIds.map((id) => resolve(id.replace(/\?.*/, ''))));
  return {
    scripts: withLicences(scripts, inputs, isSingleFile),
    css: sheets.map(({ source }) => Buffer.from(source).toString()).join(''),
    inputs,
  };
}

/** Compressed, or Mermaid's would add as much to an install as Mermaid itself. */
const aheadOf = (entry: string, isSingleFile: boolean): string =>
  `${entry}.${isSingleFile ? 'single' : 'bundle'}.json.gz`;

/** For the package's own build: bundles a built-in module, so that no site's build has to. */
export async function bundleAhead(entry: string, isSingleFile: boolean): Promise<void> {
  const bundle: Bundle = { ...(await build(entry, isSingleFile)), inputs: [] };
  writeFileSync(aheadOf(entry, isSingleFile), gzipSync(JSON.stringify(bundle)));
}

async function readOrBuild(entry: string, isSingleFile: boolean): Promise<Bundle> {
  const ahead = aheadOf(entry, isSingleFile);
  const isReady = isBuiltIn(entry) && existsSync(ahead);
  return isReady ? (JSON.parse(gunzipSync(readFileSync(ahead)).toString()) as Bundle) : build(entry, isSingleFile);
}

/** Bundles each `module` with Vite when a page first needs it. Each is bundled alone, so widgets cannot clash. */
export class Bundler {
  readonly #bundles = new Map<string, Promise<Bundle>>();
  readonly #keysByInput = new Map<string, Set<string>>();

  get inputs(): string[] {
    return [...this.#keysByInput.keys()];
  }

  async bundle(entry: string, isSingleFile: boolean): Promise<Bundle> {
    const key = `${isSingleFile}:${entry}`;
    const known = this.#bundles.get(key);
    const pending = known ?? readOrBuild(entry, isSingleFile);
    this.#bundles.set(key, pending);
    try {
      const bundle = await pending;
      for (const input of known ? [] : bundle.inputs)
        this.#keysByInput.set(input, (this.#keysByInput.get(input) ?? new Set<string>()).add(key));
      return bundle;
    } catch (error) {
      this.#bundles.delete(key);
      const [first] = (error as { errors?: Rolldown.RolldownError[] }).errors ?? [];
      const reason = stripVTControlCharacters(messageOf(first ?? error)).split('\n')[0];
      const place = { file: first?.loc?.file ?? first?.id ?? entry, line: first?.loc?.line };
      return fail(
        place,
        `This module cannot be bundled: ${reason}`,
        'Correct the code, or install the package that it imports.',
      );
    }
  }

  forget(file: string): void {
    for (const key of this.#keysByInput.get(file) ?? []) this.#bundles.delete(key);
  }
}
