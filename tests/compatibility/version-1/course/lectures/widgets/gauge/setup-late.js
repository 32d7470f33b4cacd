loaded.push('setup js');
