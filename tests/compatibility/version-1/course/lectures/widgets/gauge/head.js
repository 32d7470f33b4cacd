loaded.push('jshead');
