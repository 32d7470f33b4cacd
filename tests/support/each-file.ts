// Runs for each test file, also where files share their modules.
import { afterAll } from 'vitest';
import { removeFolders } from './files.ts';

afterAll(removeFolders);
