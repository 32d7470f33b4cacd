import { layOutPaper } from 'astro-lectern/browser';
import { prepare } from '../player/prepare.ts';
import { height, locate, slides, stage, width } from '../player/slides.ts';

export function startPaper(): Promise<void> {
  // In a PDF, a link can lead only to an id.
  for (const link of stage.querySelectorAll<HTMLAnchorElement>('a[href^="#"]')) {
    const { index, target } = locate(link.hash);
    if (index >= 0) link.setAttribute('href', `#${target?.id || slides[index]?.id}`);
  }
  for (const fragment of stage.querySelectorAll('.fragment')) fragment.classList.add('visible');
  for (const media of stage.querySelectorAll<HTMLMediaElement>('video, audio')) {
    media.autoplay = false;
    media.pause();
  }
  const wrap = (slide: HTMLElement): HTMLElement => {
    const parent = stage.cloneNode() as HTMLElement;
    parent.append(slide);
    return parent;
  };
  return layOutPaper({ slides, width, height, wrap, prepare });
}
