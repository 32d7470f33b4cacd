import type { IntegrationResolvedRoute } from 'astro';
import type { Site } from '../course/site.ts';
import { Embeds } from './embed/embeds.ts';
import { IncrementalCache } from './incremental.ts';
import { withPolicy } from './policy/index.ts';
import type { Pages } from './pages.ts';

const fold = (pattern: string): string => pattern.normalize().toLowerCase();

/** What the `lectern()` calls of one Astro site share. Routes and components reach it through a virtual module. */
export class Courses {
  /** In the order of the calls. It fills when Astro's config is final. */
  readonly all: Pages[] = [];
  /** The patterns of the injected routes, with the pattern of the course that each serves. */
  readonly #routes = new Map<string, string>();
  readonly embeds: Embeds = new Embeds(this.all);
  /** How many times `astro dev` has seen files change. */
  version = 0;
  hasMdx = false;
  /** Whether pages get a content security policy, which `astro dev` never gives. */
  hasPolicy = false;
  /** Handed to the middleware, so that no bundle has to hold it. */
  readonly withPolicy = withPolicy;
  /** Astro's `cacheDir`, if builds are incremental. */
  cacheFolder: string | undefined;
  #endpoints = new Set<string>();

  get sites(): Site[] {
    return this.all.map(({ site }) => site);
  }

  addRoute(pattern: string, course: Site): void {
    this.#routes.set(fold(pattern), course.urls.pattern);
  }

  hasRoute(pattern: string): boolean {
    return this.#routes.has(fold(pattern));
  }

  /** The course that an injected route serves. */
  at(pattern: string): Pages | undefined {
    const wanted = this.#routes.get(fold(pattern));
    return this.all.find(({ site }) => site.urls.pattern === wanted);
  }

  startBuild(): void {
    if (this.cacheFolder) this.embeds.cache ??= new IncrementalCache(this.cacheFolder, this.sites);
  }

  hearRoutes(routes: IntegrationResolvedRoute[]): void {
    this.#endpoints = new Set(routes.filter(({ type }) => type === 'endpoint').map(({ pattern }) => pattern));
  }

  isEndpoint(pattern: string): boolean {
    return this.#endpoints.has(pattern);
  }
}
