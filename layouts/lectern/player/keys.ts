/** Each action's keys, as `KeyboardEvent.key` in lower case. Left and right swap in a right-to-left deck. */
const KEYS = {
  next: ['arrowright', 'arrowdown', ' ', 'pagedown'],
  previous: ['arrowleft', 'arrowup', 'pageup'],
  first: ['home'],
  last: ['end'],
  goto: ['g'],
  overview: ['o'],
  search: ['/'],
  fullscreen: ['f'],
  presenter: ['p', 's'],
  blank: ['b', '.'],
  pen: ['d'],
  pointer: ['l'],
  erase: ['c'],
  read: ['r'],
  slides: [],
  theme: ['t'],
  help: ['?'],
} satisfies Record<string, string[]>;

export type Action = keyof typeof KEYS;

/** The reading view leaves the other keys to the browser. */
export const WHILE_READING: Action[] = ['goto', 'search', 'read', 'theme', 'help'];

export const actionOf = (key: string): Action | undefined =>
  (Object.keys(KEYS) as Action[]).find((action) => (KEYS[action] as string[]).includes(key));
