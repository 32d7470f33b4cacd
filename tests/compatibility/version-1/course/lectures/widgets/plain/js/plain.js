window.plainScript = true;
