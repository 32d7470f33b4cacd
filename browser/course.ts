// The course index's search box. Results take the place of the list of decks.
import { attachSearch } from './search/panel.ts';

const input = document.querySelector<HTMLInputElement>('input#search');
const results = document.querySelector<HTMLElement>('#results');

if (input && results) {
  const showList = (): unknown =>
    document.querySelector('#decks')?.toggleAttribute('hidden', input.value.trim() !== '');
  // The query is kept in the URL, so that Back returns to the results.
  input.value = new URLSearchParams(location.search).get('q') ?? input.value;
  input.addEventListener('input', () => {
    showList();
    const url = new URL(location.href);
    if (input.value) url.searchParams.set('q', input.value);
    else url.searchParams.delete('q');
    history.replaceState(null, '', url);
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.ctrlKey || event.metaKey || (event.target as Element).matches('input, textarea'))
      return;
    event.preventDefault();
    input.focus();
  });
  showList();
  attachSearch(input, results);
}
