window.courseScript = true;
