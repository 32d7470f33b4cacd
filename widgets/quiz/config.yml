quiz:
  detect: {fence: []}
  render: render.ts
  module: island.ts
  css: quiz.css
  labels:
    submit: Submit
    clear: Clear
    hint: Hint
    show: Show answer
    answer: Answer
    yours: Your answer
    right: Correct
    wrong: Not quite. Try again.
    partly: Partly right. Try again.
    empty: Give an answer first.
    compare: Compare your answer with this one.
