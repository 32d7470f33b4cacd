export default async function draw(element: HTMLElement, { total }: { total: number }): Promise<void> {
  element.dataset.total = String(await Promise.resolve(total));
}
