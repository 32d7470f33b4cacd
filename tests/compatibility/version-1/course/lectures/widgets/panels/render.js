export async function transform(html, slide, context) {
  return html.replace('PLACE', `${slide.title} is ${slide.mood} in ${context.page.title}`);
}

export async function image(bytes) {
  const [width, height] = new TextDecoder().decode(bytes).trim().split('x');
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"></svg>`;
  return { extension: 'svg', bytes: new TextEncoder().encode(svg) };
}
