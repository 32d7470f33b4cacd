loaded.push('js');
