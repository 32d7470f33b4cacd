// Formats a citation in a process that cannot find citeproc, and prints the diagnostics. The argument holds a.csl.
import { registerHooks } from 'node:module';
import { formatWithStyle } from '../../../integration/deck/citations/csl.ts';
import { Report } from '../../../integration/base/diagnostics.ts';
import { Project } from '../../../integration/base/project.ts';

registerHooks({ resolve: (name, context, next) => next(name === 'citeproc' ? 'not-installed' : name, context) });
const [folder, report] = [process.argv[2], new Report()];
const context = {
  frontMatter: { csl: 'a.csl' },
  keyLines: new Map(),
  folders: [folder],
  project: new Project(folder),
  report,
};
await formatWithStyle([], [], context, { file: 'talk.deck.md' });
process.stdout.write(JSON.stringify(report.diagnostics));
