export const scaleLinear = (value) => 10 * value;
