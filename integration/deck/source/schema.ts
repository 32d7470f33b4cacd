import type { Values } from '../../base/values.ts';
import { KEYS, type Kind } from './keys.ts';

const SCALAR = ['string', 'number', 'boolean'];

/** An empty value is allowed everywhere: it leaves the folder's in place. */
const FORMS: Record<Kind, Values> = {
  text: { type: [...SCALAR, 'null'] },
  texts: { type: [...SCALAR, 'array', 'null'], items: { type: SCALAR } },
  switch: {
    anyOf: [
      { type: ['boolean', 'null'] },
      { type: 'string', pattern: '^([Yy]es|YES|[Nn]o|NO|[Oo](n|ff)|ON|OFF|[Tt]rue|TRUE|[Ff]alse|FALSE|[TtFf])$' },
    ],
  },
  number: { type: ['number', 'null'] },
  mapping: { type: ['object', 'null'] },
  any: {},
};

/** The JSON Schema of front matter and of config.yml. The package's build writes it to dist/schema.json. */
export function frontMatterSchema(): Values {
  const properties = Object.entries(KEYS).map(([name, { kind, about, examples }]) => [
    name,
    { description: about, ...FORMS[kind], examples },
  ]);
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Lectern front matter',
    description: "A deck's front matter, or a folder's config.yml. Any other key reaches layouts as page.KEY.",
    type: ['object', 'null'],
    properties: Object.fromEntries(properties),
  };
}
