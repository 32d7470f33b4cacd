import { fail, messageOf } from '../../base/diagnostics.ts';
import { isBuiltIn, type Project } from '../../base/project.ts';
import { asText } from '../../base/values.ts';
import type { WidgetHooks } from './contract.ts';
import { importPackagedModule, importUserModule } from './user-modules.ts';
import type { Widget } from './widget.ts';

/** The file of a widget's `module` or `render`. A published widget has JavaScript where its config.yml names TypeScript. */
export function findCode(widget: Pick<Widget, 'name' | 'folder' | 'file'>, path: string, project: Project): string {
  const file =
    project.find(path, [widget.folder], widget) ?? project.find(path.replace(/\.ts$/, '.js'), [widget.folder], widget);
  return (
    file ?? fail(widget, `The widget "${widget.name}" has no file "${path}".`, 'Correct the path in its config.yml.')
  );
}

const loaded = new WeakMap<Widget, Promise<WidgetHooks>>();

async function load(widget: Widget, project: Project): Promise<WidgetHooks> {
  const path = asText(widget.config.render);
  if (!path) return {};
  const file = findCode(widget, path, project);
  try {
    const isPackaged = isBuiltIn(file) || file.includes('node_modules');
    return (await (isPackaged ? importPackagedModule(file) : importUserModule(file))) as WidgetHooks;
  } catch (error) {
    return fail(
      { file },
      `This file cannot be loaded: ${messageOf(error)}`,
      'Correct the code, or install the package that it imports.',
    );
  }
}

export function hooksOf(widget: Widget, project: Project): Promise<WidgetHooks> {
  const hooks = loaded.get(widget) ?? load(widget, project);
  loaded.set(widget, hooks);
  return hooks;
}
