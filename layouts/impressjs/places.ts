const COLUMNS = 4;
/** From one slide to the next, in slides. */
const SPACING = 1.15;
const POSITIONS = ['x', 'y', 'z', 'relX', 'relY', 'relZ', 'relTo'];

const hasPlace = ({ dataset }: HTMLElement): boolean => POSITIONS.some((key) => dataset[key] !== undefined);

/** Lays the slides that have no place along a path that winds down the canvas, below those that have one. */
export function placeSlides(slides: HTMLElement[], width: number, height: number): void {
  const bottoms = slides
    .filter(hasPlace)
    .map(({ dataset }) => Number(dataset.y ?? 0) + height * Number(dataset.scale ?? 1));
  const top = bottoms.length ? Math.max(...bottoms) + height : 0;
  slides
    .filter((slide) => !hasPlace(slide))
    .forEach(({ dataset }, index) => {
      const row = Math.floor(index / COLUMNS);
      const column = row % 2 ? COLUMNS - 1 - (index % COLUMNS) : index % COLUMNS;
      dataset.x = String(Math.round(column * width * SPACING));
      dataset.y = String(Math.round(top + row * height * SPACING));
    });
}
