/** Opens the search dialog, whose code loads only now. It does nothing on a site without search. */
export async function openSearch(): Promise<void> {
  if (document.querySelector('meta[name=lectern-search]')) (await import('./dialog.ts')).showDialog();
}
