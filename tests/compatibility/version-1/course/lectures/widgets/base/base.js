window.loaded = ['required'];
