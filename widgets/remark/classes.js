// Gives the slides the classes and the shape that remark's have, so that CSS written for remark selects them. It runs
// before the player, and works for a stylesheet from anywhere.
{
  const { titleClasses, numbers } = JSON.parse(document.querySelector('meta[name="lectern-remark"]').content);
  const slides = [...document.querySelectorAll('[data-slide-num]')];
  const isCounted = (slide) => slide.dataset.count !== 'false';
  const total = slides.filter(isCounted).length;

  const addClass = (slide, selector, name) => {
    for (const element of slide.querySelectorAll(selector)) element.classList.add(name);
  };
  const make = (tag, className, ...children) => {
    const element = document.createElement(tag);
    if (className) element.className = className;
    element.append(...children);
    return element;
  };

  /** xaringan writes the title, the subtitle and the lines under them as headings. */
  const reshapeTitle = (slide) => {
    slide.classList.add(...titleClasses.flatMap((names) => names.match(/[^\s,]+/g) ?? []));
    const parts = [
      ['h1', 'h1', 'title'],
      ['p.subtitle', 'h2', 'subtitle'],
      ['.author', 'h3', 'author'],
      ['p.job, p.detail', 'h3', 'institute'],
      ['p.date', 'h3', 'date'],
    ];
    for (const [selector, tag, name] of parts) {
      for (const part of slide.querySelectorAll(selector)) {
        const heading = make('div', name, make(tag, '', ...part.childNodes));
        const authors = part.closest('.authors');
        if (authors) authors.before(heading);
        else part.replaceWith(heading);
      }
    }
    slide.querySelector('.authors')?.remove();
  };

  let current = 0;
  for (const slide of slides) {
    if (slide.dataset.generated === 'title') reshapeTitle(slide);
    // A slide that has one of our layouts keeps that layout's parts.
    if (slide.dataset.generated === 'title' || !slide.dataset.layout) {
      for (const part of slide.querySelectorAll(':scope > :is(hgroup, article)')) part.replaceWith(...part.childNodes);
    }
    slide.classList.add('remark-slide', 'remark-slide-content');
    addClass(slide, 'pre > code', 'remark-code');
    addClass(slide, ':not(pre) > code', 'remark-inline-code');
    addClass(slide, '.remark-marks > code > span', 'remark-code-line');
    addClass(slide, '.remark-marks > code > span[style]', 'remark-code-line-highlighted');
    if (isCounted(slide)) current++;
    const number = make('div', 'remark-slide-number');
    number.innerHTML = numbers.replaceAll('%current%', current).replaceAll('%total%', total);
    number.ariaHidden = 'true';
    slide.append(number);
  }
}
