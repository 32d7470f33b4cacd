export interface MountRequest {
  root: Element;
  pending: Promise<unknown>[];
}

/** Starts the islands in and below `root` now, wherever they are. Resolves when they have drawn. */
export async function mountIslands(root: Element): Promise<void> {
  const detail: MountRequest = { root, pending: [] };
  document.dispatchEvent(new CustomEvent('lectern:mount', { detail }));
  await Promise.all(detail.pending);
}
