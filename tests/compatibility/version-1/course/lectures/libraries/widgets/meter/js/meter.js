function drawMeter(params) {
  const text = [params.format(params.value), params.dom === params.id, params.width, params.data[0].note];
  document.getElementById(params.id).textContent = text.join('|');
}
