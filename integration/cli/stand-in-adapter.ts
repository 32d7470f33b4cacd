import type { AstroIntegration, AstroUserConfig } from 'astro';

const NAME = 'astro-lectern:stand-in';

/** Takes the place of the site's adapter. It lets pages be rendered on demand, and no server is ever started. */
const standIn: AstroIntegration = {
  name: NAME,
  hooks: {
    // Modules such as `cloudflare:workers` exist only on the adapter's host.
    'astro:config:setup': ({ updateConfig }) =>
      void updateConfig({ vite: { build: { rollupOptions: { external: [/^cloudflare:/] } } } }),
    'astro:config:done': ({ setAdapter }) =>
      setAdapter({
        name: NAME,
        entrypointResolution: 'auto',
        serverEntrypoint: 'astro/app/entrypoint',
        supportedAstroFeatures: {
          staticOutput: 'stable',
          hybridOutput: 'stable',
          serverOutput: 'stable',
          sharpImageService: 'stable',
          envGetSecret: 'stable',
          i18nDomains: 'stable',
        },
      }),
  },
};

/** An adapter empties and writes folders of its own, such as .netlify/, wherever `outDir` is. A command must not. */
export function withoutAdapter(config: AstroUserConfig = {}): AstroUserConfig {
  return config.adapter ? { ...config, adapter: standIn } : config;
}
