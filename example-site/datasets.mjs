// Derives the course's tables from the vega-datasets package. A deck can read only files inside its own project.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { csvFormat, csvParse } from 'd3-dsv';

const SOURCE = join(dirname(createRequire(import.meta.url).resolve('vega-datasets')), '../data');

function read(name) {
  const text = readFileSync(join(SOURCE, name), 'utf8');
  return name.endsWith('.json') ? JSON.parse(text) : csvParse(text);
}

function penguins() {
  return read('penguins.json')
    .filter((bird) => bird['Body Mass (g)'] !== null)
    .map((bird) => ({
      Species: bird.Species,
      'Bill length (mm)': bird['Beak Length (mm)'],
      'Bill depth (mm)': bird['Beak Depth (mm)'],
      'Flipper length (mm)': bird['Flipper Length (mm)'],
      'Body mass (g)': bird['Body Mass (g)'],
    }));
}

/** The change in percent from each month's last close to the one a year later. The unfinished last month is left out. */
function returns() {
  const months = Map.groupBy(read('sp500-2000.csv'), ({ date }) => date.slice(0, 7));
  const closes = [...months.values()].slice(0, -1).map((days) => days.at(-1));
  return closes.slice(12).map(({ date, close }, index) => ({
    date,
    SP500: (100 * (close / closes[index].close - 1)).toFixed(1),
  }));
}

/** Each industry's unemployment rate less that of a year before, in percentage points. */
function unemployment() {
  const industries = Map.groupBy(read('unemployment-across-industries.json'), ({ series }) => series);
  const shown = ['Construction', 'Manufacturing', 'Information', 'Finance', 'Education and Health', 'Government'];
  return shown.flatMap((industry) => {
    const months = industries.get(industry);
    return months.slice(12).map(({ date, rate }, index) => ({
      industry,
      date: date.slice(0, 10),
      'Change (points)': (rate - months[index].rate).toFixed(1),
    }));
  });
}

/** Means of 1,000 samples of each size, drawn with replacement by a seeded generator so that builds agree. */
function sampleMeans(values) {
  let seed = 101;
  const draw = () => values[Math.floor(((seed = (seed * 48271) % 2147483647) / 2147483647) * values.length)];
  const meanOf = (size) => Array.from({ length: size }, draw).reduce((sum, value) => sum + value) / size;
  return [10, 30, 90].flatMap((size) =>
    Array.from({ length: 1000 }, () => ({ Sample: `${size} days`, 'Mean (mm)': meanOf(size).toFixed(2) })),
  );
}

/** Writes the CSV files into a folder. */
export function writeDatasets(folder) {
  const rain = read('seattle-weather.csv').map(({ precipitation }) => Number(precipitation));
  const tables = {
    penguins: penguins(),
    anscombe: read('anscombe.json'),
    rain: rain.map((depth) => ({ 'Rain (mm)': depth })),
    'rain-means': sampleMeans(rain),
    returns: returns(),
    unemployment: unemployment(),
  };
  mkdirSync(folder, { recursive: true });
  for (const [name, rows] of Object.entries(tables)) writeFileSync(new URL(`${name}.csv`, folder), csvFormat(rows));
}
