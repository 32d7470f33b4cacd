/** A deck's PDF, from the folder of PDFs. In a built site that folder is the decks' route. */
export function pdfName(slug: string): string {
  return `${slug || 'index'}.pdf`;
}
