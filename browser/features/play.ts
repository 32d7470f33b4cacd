/** Until someone has clicked or pressed a key in its window, a browser plays no sound. The picture is then better than nothing. */
export async function play(media: HTMLMediaElement): Promise<void> {
  try {
    await media.play();
  } catch (error) {
    if ((error as Error).name !== 'NotAllowedError' || media.muted) return;
    media.muted = true;
    const listening = new AbortController();
    const unmute = (): void => {
      media.muted = false;
      listening.abort();
    };
    for (const type of ['click', 'keyup']) addEventListener(type, unmute, { signal: listening.signal });
    await media.play().catch(() => {});
  }
}
