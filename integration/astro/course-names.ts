import { suggestion } from '../base/text.ts';
import { asText } from '../base/values.ts';

interface Named {
  route: string;
  dir: string;
}

export const asPath = (written: unknown): string =>
  asText(written)
    .normalize()
    .replace(/^\.?\/|\/$/g, '');

/** The course that has this `route`, or else this `dir`. With no name, the first. */
export function courseNamed<Course>(
  name: unknown,
  courses: Course[],
  optionsOf: (course: Course) => Named,
  refuse: (message: string, hint: string) => never,
): Course {
  const having = (key: keyof Named): Course | undefined =>
    courses.find((course) => asPath(optionsOf(course)[key]) === asPath(name));
  const found = asText(name) ? (having('route') ?? having('dir')) : courses[0];
  if (found) return found;
  const routes = courses.map((course) => `/${asPath(optionsOf(course).route)}`);
  const hint = `${suggestion(`/${asPath(name)}`, routes)}Name one by its route: ${routes.join(', ')}.`;
  return refuse(`There is no course "${asText(name)}".`, hint);
}
