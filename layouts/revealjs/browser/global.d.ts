/** Set by the classic script that config.yml names. */
declare const Reveal: import('reveal.js').RevealApi;
