import { getCollection } from 'astro:content';

export async function GET() {
  const decks = (await getCollection('decks')).sort((a, b) => a.data.position - b.data.position);
  return Response.json(decks.map(({ id, data }) => ({ id, ...data })));
}
