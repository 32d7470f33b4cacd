import { createHash } from 'node:crypto';

/** Where a browser looks when a policy lacks a directive. Any other falls back to `default-src` alone. */
const FALLBACKS: Record<string, string[]> = {
  'script-src-elem': ['script-src'],
  'script-src-attr': ['script-src'],
  'style-src-elem': ['style-src'],
  'style-src-attr': ['style-src'],
  'worker-src': ['child-src', 'script-src'],
  'frame-src': ['child-src'],
};
const HASH_OR_NONCE = /^'(sha\d+|nonce)-/;
const INLINE = "'unsafe-inline'";

/** A content security policy, which can be made to allow more and never less. */
export class Policy {
  readonly #directives = new Map<string, Set<string>>();
  readonly #algorithm: string;

  constructor(written: string) {
    for (const directive of written.split(';')) {
      const [name = '', ...sources] = directive.trim().split(/\s+/);
      if (name && !this.#directives.has(name)) this.#directives.set(name, new Set(sources));
    }
    this.#algorithm = /'(sha\d+)-/.exec(written)?.[1] ?? 'sha256';
  }

  has(directive: string, source: string): boolean {
    return this.#governing(directive)?.has(source) ?? false;
  }

  /** `sha256-…`, by the algorithm that the site has chosen. */
  digest(content: string | Uint8Array): string {
    return `${this.#algorithm}-${createHash(this.#algorithm).update(content).digest('base64')}`;
  }

  /** Allows a source. `style-src` stands for `style-src-elem` and `style-src-attr` too. */
  allow(directive: string, source: string): void {
    for (const name of [`${directive}-elem`, `${directive}-attr`])
      if (this.#directives.has(name)) this.allow(name, source);
    const sources = this.#toChange(directive);
    if (!sources) return;
    sources.delete("'none'");
    sources.add(source);
    // A browser ignores 'unsafe-inline' beside a hash.
    if (source === INLINE) for (const other of sources) if (HASH_OR_NONCE.test(other)) sources.delete(other);
  }

  /** Allows one piece of inline code. */
  allowCode(directive: string, code: string | Uint8Array): void {
    const sources = this.#governing(directive);
    if (!sources || this.#allowsAllInline(directive, sources)) return;
    if (directive.endsWith('-attr')) this.allow(directive, "'unsafe-hashes'");
    this.allow(directive, `'${this.digest(code)}'`);
  }

  toString(): string {
    return [...this.#directives].map(([name, sources]) => [name, ...sources].join(' ')).join('; ');
  }

  #allowsAllInline(directive: string, sources: Set<string>): boolean {
    if (!sources.has(INLINE) || (directive.startsWith('script') && sources.has("'strict-dynamic'"))) return false;
    return ![...sources].some((source) => HASH_OR_NONCE.test(source));
  }

  #governing(directive: string): Set<string> | undefined {
    const names = [directive, ...(FALLBACKS[directive] ?? []), 'default-src'];
    return names.map((name) => this.#directives.get(name)).find(Boolean);
  }

  /** `script-src` and `style-src` are changed in place. What comes from `default-src` is copied, since it governs more. */
  #toChange(directive: string): Set<string> | undefined {
    const sources = this.#governing(directive);
    const general = this.#directives.get(directive.replace(/-(elem|attr)$/, ''));
    if (!sources || sources === general || this.#directives.has(directive)) return sources;
    this.#directives.set(directive, new Set(sources));
    return this.#directives.get(directive);
  }
}
