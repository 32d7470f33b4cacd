// Runs before the body is read, so that nothing flashes and the slides' own scripts measure their true size.
{
  const { dataset } = document.documentElement;
  const view = new URLSearchParams(location.search).get('view');
  const isPhone = self === top && matchMedia('(max-width: 600px)').matches;
  dataset.view = /^(slides|read|print|handout|presenter)$/.test(view) ? view : isPhone ? 'read' : 'slides';
  if (self !== top) dataset.embedded = '';
  try {
    if (!/^(light|dark)$/i.test(dataset.theme)) dataset.theme = localStorage.getItem('lectern-theme') ?? '';
  } catch {
    // Storage may be forbidden.
  }
  if (/print|handout/.test(dataset.view)) dataset.theme = 'light';
}
