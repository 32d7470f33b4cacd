/**
 * For the head of a page that has a shrunk picture. `sizes` holds the picture's natural width, so that it is laid out
 * as its source would be, and a browser would then always choose the largest file. This leaves a phone only the small
 * one, before anything loads. It is in the page, since a file of its own would come too late.
 */
export const PICTURE_SCRIPT = `<script>{
  const isPhone = Math.min(screen.width, screen.height) < 500;
  const seen = new WeakSet();
  // A script that shows another picture sets only its src. With no srcset at all, Chromium would keep the old scale.
  const swaps = new MutationObserver((changes) => {
    for (const { target, oldValue } of changes)
      if (oldValue && oldValue != target.getAttribute('src')) target.srcset = target.src.replaceAll(' ', '%20');
  });
  const choose = () => {
    for (const part of document.querySelectorAll('[data-pixels],[data-phone]')) {
      if (seen.has(part)) continue;
      seen.add(part);
      const { dataset, srcset, style } = part;
      if (dataset.pixels) {
        // A onefile deck holds its picture once.
        if (!srcset) part.srcset = (dataset.src || part.src) + ' ' + dataset.pixels + 'w';
        else if (isPhone) part.srcset = srcset.split(', ')[0];
        swaps.observe(part, { attributeFilter: ['src'], attributeOldValue: true });
      } else if (isPhone && dataset.backgroundImage) dataset.backgroundImage = dataset.phone;
      else if (isPhone) style.backgroundImage = 'url("' + dataset.phone + '")';
    }
  };
  const parsing = new MutationObserver(choose);
  parsing.observe(document, { childList: true, subtree: true });
  document.addEventListener('readystatechange', () => (choose(), parsing.disconnect()), { once: true });
}</script>`.replace(/\n\s*(\/\/.*)?/g, '');
