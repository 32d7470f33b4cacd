// webR brings its own worker.
import type * as WebRModule from 'webr';
import type { Job, Output, Runtime, RuntimeSettings } from '../model.ts';
import { absolute, download } from './files.ts';
import runner from './runner.R?raw';

type WebR = WebRModule.WebR;

/** R's canvas has 72 pixels to the inch, and doubles them itself. */
const PIXELS_PER_INCH = 72;
/** The package of `library(dplyr)` or `require("dplyr")`. */
const LOADED_PACKAGE = /^[^#\n]*?\b(?:library|require)\(["']?([\w.]+)["']?\)/gm;

async function writeFile(r: WebR, path: string, url: string): Promise<void> {
  const bytes = await download(url);
  const whole = await r.evalRString(
    'dir.create(dirname(path), FALSE, TRUE); file.path(normalizePath(dirname(path)), basename(path))',
    { env: { path } },
  );
  await r.FS.writeFile(whole, bytes);
}

async function install(r: WebR, packages: string[], repos: string[]): Promise<void> {
  if (packages.length === 0 || repos.length === 0) return;
  const missing = 'packages[!nzchar(vapply(packages, function(name) system.file(package = name), ""))]';
  await r.evalRVoid(`for (name in ${missing}) webr::install(name, repos = repos, quiet = TRUE)`, {
    env: { packages, repos },
  });
}

function asDataUrl(image: ImageBitmap): string {
  const canvas = Object.assign(document.createElement('canvas'), { width: image.width, height: image.height });
  canvas.getContext('2d')?.drawImage(image, 0, 0);
  return canvas.toDataURL();
}

async function run(r: WebR, { width, height, ...job }: Job, show: (output: Output) => void): Promise<void> {
  const shelter = await new r.Shelter();
  try {
    const { result, images } = await shelter.captureR(`getOption("lectern.run")(mget(ls()))`, {
      env: job,
      captureGraphics: { width: width * PIXELS_PER_INCH, height: height * PIXELS_PER_INCH, bg: 'white' },
    });
    const flat = (await (result as WebRModule.RCharacter).toArray()) as string[];
    for (let index = 0; index < flat.length; index += 2) show({ kind: flat[index], text: flat[index + 1] } as Output);
    for (const image of images) show({ kind: 'image', text: asDataUrl(image) });
  } finally {
    await shelter.purge();
  }
}

export function start({ url, files, packages, archives, repos }: RuntimeSettings): Runtime {
  let r: WebR;
  let hasEnded = false;

  const load = async (): Promise<void> => {
    const baseUrl = absolute(url);
    const { WebR, ChannelType } = (await import(/* @vite-ignore */ `${baseUrl}webr.js`)) as typeof WebRModule;
    if (hasEnded) return;
    // This channel needs no special headers. Left without a repository, webR would ask its own.
    r = new WebR({ baseUrl, repoUrl: repos[0] ?? baseUrl, channelType: ChannelType.PostMessage, interactive: false });
    await r.init();
    await r.evalRVoid(`options(lectern.run = ${runner})`);
    for (const [path, from] of Object.entries(files)) await writeFile(r, path, from);
    for (const archive of archives) {
      await writeFile(r, '/tmp/package.tgz', archive);
      await r.evalRVoid('utils::untar("/tmp/package.tgz", exdir = .libPaths()[1], tar = "internal")');
    }
    if (repos.length) await r.evalRVoid('webr::shim_install()');
    await install(r, packages, repos);
  };

  return {
    ready: load(),
    prepare: (code) =>
      install(
        r,
        [...code.matchAll(LOADED_PACKAGE)].map(([, name = '']) => name),
        repos,
      ),
    run: (job, show) => run(r, job, show),
    end: () => {
      hasEnded = true;
      r?.close();
    },
  };
}
