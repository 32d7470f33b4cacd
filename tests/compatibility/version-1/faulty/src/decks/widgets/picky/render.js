export function render({ params }, context) {
  if (params.depth < 0) context.fail('The depth is negative.', 'Measure downwards.', 'depth');
  if (params.depth > 100) context.warn('That is very deep.', 'Check the sounding.', 'depth');
  return { html: '<p>Sounded</p>' };
}
