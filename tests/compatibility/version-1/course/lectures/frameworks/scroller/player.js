document.body.dataset.played = [...document.querySelectorAll('section[data-slide-num]')]
  .map(({ dataset }) => dataset.slideNum)
  .join();
