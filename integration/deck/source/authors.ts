import { asList, asText, asValues, isValues, type Values } from '../../base/values.ts';

interface Author {
  name: string;
  email: string;
  affiliations: string[];
}

const listOf = (value: unknown): unknown[] => [value ?? []].flat();

/** `Ann Lee`, or `{given: Ann, family: Lee}`. */
function nameOf(name: unknown): string {
  if (!isValues(name)) return asText(name);
  return asText(name.literal) || asList([name.given, name['non-dropping-particle'], name.family]).join(' ');
}

/** `Bay College`, `{name: Bay College, department: Oceanography}`, or `{ref: bay}` for one of the deck's list. */
function affiliationOf(written: unknown, shared: unknown[]): string {
  if (!isValues(written)) return asText(written);
  const { department, name } = written.ref ? asValues(shared.find((one) => asValues(one).id === written.ref)) : written;
  return asList([department, name]).join(', ');
}

/** One or more authors, each a name or, as Quarto has it, a mapping with a `name`. */
export function readAuthors(frontMatter: Values): Author[] {
  const shared = listOf(frontMatter.affiliations);
  return listOf(frontMatter.author)
    .map((written) => {
      const author = isValues(written) ? written : { name: written };
      const affiliations = listOf(author.affiliations ?? author.affiliation ?? author.institute);
      return {
        name: nameOf(author.name),
        email: asText(author.email),
        affiliations: affiliations.map((one) => affiliationOf(one, shared)).filter(Boolean),
      };
    })
    .filter(({ name }) => name);
}

/** What `institute:` names. */
export function readInstitutes(frontMatter: Values): string[] {
  return listOf(frontMatter.institute)
    .map((one) => affiliationOf(one, []))
    .filter(Boolean);
}
