// Renders each deck of the project in the working folder, and prints its first messages as JSON.
import { withDefaults } from '../../integration/base/options.ts';
import { Site } from '../../integration/course/site.ts';

const site = new Site({
  root: process.cwd(),
  publicFolder: 'public',
  options: withDefaults({}),
  isDev: false,
  base: '/',
  trailingSlash: 'ignore',
  format: 'directory',
  assets: '_astro',
});
const messages = {};
for (const entry of site.decks) {
  const { diagnostics } = await site.render(entry);
  messages[entry.slug] = diagnostics.slice(0, 5).map(({ message, hint }) => `${message} ${hint}`);
}
console.log(JSON.stringify(messages));
