import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { withPolicy } from '../../integration/astro/policy/index.ts';

const hash = (code: string, algorithm = 'sha256') =>
  `'${algorithm}-${createHash(algorithm).update(code).digest('base64')}'`;

/** The directives of a deck's page, where the site sends its policy as a header. */
function extended(policy: string, html: string, directives: string[] = []) {
  const headers = new Headers({ 'content-security-policy': policy });
  withPolicy(html, headers, { parts: [], directives }, true);
  const all = headers.get('content-security-policy').split('; ');
  return Object.fromEntries(all.map((directive) => directive.split(' ')).map(([name, ...sources]) => [name, sources]));
}

test('hashes code as a browser reads it, by the algorithm of the site, and no data', () => {
  const html = `<script>a\r\nb</script><script type="application/json">1</script><template><p onclick="f(&quot;x&quot;)"></template>
    <iframe srcdoc="<script>inner</script>"></iframe><pre>&lt;script>shown&lt;/script></pre>`;
  expect(extended(`script-src 'sha512-a';`, html)['script-src']).toEqual([
    `'sha512-a'`,
    hash('a\nb', 'sha512'),
    `'unsafe-hashes'`,
    hash('f("x")', 'sha512'),
    hash('inner', 'sha512'),
  ]);
});

test("adds no hash beside 'unsafe-inline', which it would switch off", () => {
  expect(extended(`style-src 'unsafe-inline'`, '<p style="top:0">')['style-src']).toEqual([`'unsafe-inline'`]);
  const policy = extended(`style-src 'sha256-a'; style-src-attr 'none'`, '<p style="top:0">', [
    `style-src 'unsafe-inline'`,
  ]);
  expect(policy).toEqual({ 'style-src': [`'unsafe-inline'`], 'style-src-attr': [`'unsafe-inline'`] });
});

test('changes the directive that governs, and leaves default-src as it is', () => {
  const policy = extended(
    `default-src 'self'; style-src 'self'; style-src-attr 'none'`,
    '<img src="data:image/png,a" style="top:0">',
  );
  expect(policy).toEqual({
    'default-src': [`'self'`],
    'img-src': [`'self'`, 'data:'],
    'style-src': [`'self'`, hash('')],
    'style-src-attr': [`'unsafe-hashes'`, hash('top:0')],
  });
});

test('allows the very script that a deck names on another host, and the folder of its own modules', () => {
  const html = `<script src="https://cdn.example/a;b.js?v=1"></script><script type="module" src="//mine.example/_astro/lectern/a.js"></script>`;
  expect(extended(`script-src 'self'`, html)['script-src']).toEqual([
    `'self'`,
    'https://cdn.example/a%3Bb.js',
    'mine.example/_astro/lectern/',
  ]);
});
