// A widget on a slide that is not displayed measures nothing. htmlwidgets measures again only when the window is
// resized, so that is announced whenever a widget's width changes.
{
  const widths = new WeakMap();
  const observer = new ResizeObserver((entries) => {
    const changed = entries.filter(({ target }) => target.offsetWidth && target.offsetWidth !== widths.get(target));
    for (const { target } of changed) widths.set(target, target.offsetWidth);
    // In the next frame, since a widget that draws itself may change its height.
    if (changed.length) requestAnimationFrame(() => dispatchEvent(new Event('resize')));
  });
  for (const widget of document.querySelectorAll('.html-widget')) observer.observe(widget);
}
