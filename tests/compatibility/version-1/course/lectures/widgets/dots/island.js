import { scaleLinear } from 'campus-widgets/scale.js';

export default function draw(element, params) {
  element.textContent = params?.data
    ? `${params.data.length} dots to ${scaleLinear(params.data.at(-1).metres)}`
    : 'Dotted';
}
