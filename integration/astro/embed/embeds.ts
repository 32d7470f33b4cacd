import { AsyncLocalStorage } from 'node:async_hooks';
import { fail, Report, type Place } from '../../base/diagnostics.ts';
import { idOf } from '../../course/details.ts';
import { Publisher } from '../../deck/assets/publisher.ts';
import { suggestion } from '../../base/text.ts';
import { courseNamed } from '../course-names.ts';
import type { IncrementalCache } from '../incremental.ts';
import type { Pages } from '../pages.ts';
import type { Needs } from '../policy/needs.ts';
import { cardsOf } from './cards.ts';
import { findDeck, frameOf, listDecks, slideOf, type DeckCard, type Frame } from './decks.ts';
import { forFeed } from './feed.ts';
import { finishPage } from './host-page.ts';
import { Markers } from './markers.ts';
import { Places } from './places.ts';
import type { Host, Use } from './use.ts';

/** One prerendered route while it renders. */
export interface Visit {
  /** An endpoint, such as a feed, has no page to finish. */
  isEndpoint: boolean;
  markers: Markers;
  needs: Needs;
}

/** What the components on prerendered pages ask of the site. */
export class Embeds implements Host {
  /** Set in an incremental build. */
  cache: IncrementalCache | undefined;
  readonly #courses: Pages[];
  readonly #visits = new WeakMap<object, Visit>();
  /** Astro's container has its own `locals`, so components in it find their route by this. */
  readonly #current = new AsyncLocalStorage<Visit>();

  constructor(courses: Pages[]) {
    this.#courses = courses;
  }

  get #root(): string {
    return this.#courses[0]?.site.project.root ?? '';
  }

  visitOf(locals: object): Visit | undefined {
    return this.#visits.get(locals) ?? this.#current.getStore();
  }

  /** Renders a route. */
  during<Result>(locals: object, isEndpoint: boolean, render: (visit: Visit) => Result): Result {
    const visit = this.open(locals, isEndpoint);
    return this.#current.run(visit, render, visit);
  }

  open(locals: object, isEndpoint = false): Visit {
    const read: Needs['read'] = (url) =>
      this.#courses.map(({ site }) => site.store.get(site.urls.assetName(url) ?? '')).find(Boolean)?.();
    const visit = { isEndpoint, markers: new Markers(this.#root), needs: { parts: [], directives: [], read } };
    this.#visits.set(locals, visit);
    return visit;
  }

  async widget(use: Use, locals: object): Promise<string> {
    const visit = this.visitOf(locals);
    if (visit && !visit.isEndpoint) return visit.markers.add(use);
    // No page will be finished. Unless this is for a feed, the widget carries its own assets.
    const alone = this.open({});
    const html = await this.finish(alone.markers.add(use), alone, !visit);
    return visit ? forFeed(html) : html;
  }

  allow(html: string, locals: object): void {
    this.visitOf(locals)?.needs.parts.push(html);
  }

  async finish(html: string, { markers, needs }: Visit, hasAssets = true): Promise<string> {
    const finished = await this.#reporting(async (report) => {
      const { site } = this.#courseOfWidgets(markers.uses);
      const project = site.project.tracking();
      const workspace = { ...site.workspace, project };
      const publisher = new Publisher(workspace.publishing, project, false);
      const page = await finishPage(html, { markers, needs, workspace, publisher, report, hasAssets });
      site.store.addAll(publisher.assets);
      this.cache?.add([...project.opened, ...markers.passedOver], publisher.assets);
      return page;
    });
    return finished ?? html;
  }

  frame(use: Use): Promise<Frame | undefined> {
    return this.#reporting(async (report) => {
      const { site } = this.#courseOf(use);
      const all = await Promise.all(this.#courses.map((course) => cardsOf(course.site)));
      const deck = findDeck(use.params, await cardsOf(site), all, () => this.#placeOf(use));
      const slide = slideOf(use.params);
      const entry = slide && site.decks.find((candidate) => idOf(candidate) === deck.id);
      const outline = entry ? (await site.summary(entry)).outline : [];
      const names = outline.flatMap(({ id, num }) => [id, String(num)]);
      if (names.length && !names.includes(slide)) {
        const hint = `${/\D/.test(slide) ? suggestion(slide, names) : ''}Its last slide is ${names.at(-1)}.`;
        report.warn(this.#placeOf(use), `The deck "${deck.id}" has no slide "${slide}".`, hint, 'broken-link');
      }
      return frameOf(deck, slide);
    });
  }

  async list(use: Use): Promise<DeckCard[]> {
    const list = async (report: Report): Promise<DeckCard[]> =>
      listDecks(use.params, await cardsOf(this.#courseOf(use).site), report, () => this.#placeOf(use));
    return (await this.#reporting(list)) ?? [];
  }

  #courseOf(use: Use): Pages {
    return courseNamed(
      use.params.course,
      this.#courses,
      ({ site }) => site.settings.options,
      (message, hint) => fail(this.#placeOf(use), message, hint),
    );
  }

  /** With one course, `course` is a parameter of the widget like any other. */
  #courseOfWidgets(uses: Use[]): Pages {
    const naming = uses.filter(({ name, params }) => this.#courses.length > 1 && name === 'Widget' && params.course);
    const course = this.#courseOf(naming[0] ?? { name: 'Widget', params: {} });
    const odd = naming.find((use) => this.#courseOf(use) !== course);
    if (odd) {
      const hint = 'Name the same course in each, and copy a widget to it if need be.';
      fail(this.#placeOf(odd), 'The widgets of one page must come from one course.', hint);
    }
    return course;
  }

  #placeOf(use: Use): Place {
    return new Places(this.#root).of(use);
  }

  async #reporting<Result>(work: (report: Report) => Promise<Result>): Promise<Result | undefined> {
    const report = new Report();
    let result: Result | undefined;
    try {
      result = await work(report);
    } catch (error) {
      report.record(error);
    }
    // A page that is restored could not say this again.
    if (report.diagnostics.some(({ severity }) => severity !== 'notice')) this.cache?.discard();
    this.#courses[0]?.tell(report.diagnostics);
    return result;
  }
}
