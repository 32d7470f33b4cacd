import { defineCollection } from 'astro:content';
import { deckLoader, deckSchema } from 'astro-lectern/content';

export const collections = { decks: defineCollection({ loader: deckLoader(), schema: deckSchema }) };
