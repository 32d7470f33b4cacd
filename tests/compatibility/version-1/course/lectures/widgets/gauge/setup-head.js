loaded.push('setup jshead');
