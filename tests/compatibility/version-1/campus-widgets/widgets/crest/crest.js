window.crestScript = true;
