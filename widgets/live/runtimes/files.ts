/** The bytes at a URL. */
export async function download(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/** A worker has another base than the page. */
export const absolute = (url: string): string => new URL(url, document.baseURI).href;
