import { isCSSRequest, normalizePath, type EnvironmentModuleNode, type ViteDevServer } from 'vite';
import { escapeHtml } from '../../base/text.ts';

/** In `astro dev`, the scripts that load the CSS of all that an MDX deck imports. Astro finds only that of routes. */
export function devStyles(server: ViteDevServer, file: string): string {
  const seen = new Set<EnvironmentModuleNode>();
  const visit = (module: EnvironmentModuleNode | undefined): string[] => {
    if (!module || seen.has(module)) return [];
    seen.add(module);
    if (!isCSSRequest(module.url)) return [...module.importedModules].flatMap(visit);
    return /[?&](inline|raw|url)\b/.test(module.url) ? [] : [module.url];
  };
  const urls = Object.values(server.environments).flatMap(({ moduleGraph }) =>
    visit(moduleGraph.getModuleById(normalizePath(file))),
  );
  return [...new Set(urls)].map((url) => `<script type="module" src="${escapeHtml(url)}"></script>`).join('');
}
