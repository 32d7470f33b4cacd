import { root } from '../player/slides.ts';
import { themeChanged } from '../player/stage.ts';

export function toggleTheme(): void {
  const scheme = getComputedStyle(root).colorScheme;
  const isDark = scheme === 'dark' || (scheme !== 'light' && matchMedia('(prefers-color-scheme: dark)').matches);
  root.dataset.theme = isDark ? 'light' : 'dark';
  themeChanged();
  try {
    localStorage.setItem('lectern-theme', root.dataset.theme);
  } catch {
    // Storage may be forbidden.
  }
}
