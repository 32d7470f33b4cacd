import { loadAll, YAMLException } from 'js-yaml';
import { fail, type Place, type Report } from '../diagnostics.ts';
import { LIMITS } from '../limits.ts';
import { isValues, type Values } from '../values.ts';

/** One YAML value, or `undefined` when the text is not valid YAML. */
export function tryYaml(text: string): unknown {
  try {
    return loadAll(text, { maxAliases: 0, maxDepth: LIMITS.nesting, json: true })[0];
  } catch {
    return undefined;
  }
}

/** A YAML mapping whose first line is `place.line`. An empty text is an empty mapping. */
export function readYaml(text: string, place: Place, _report: Report): Values {
  try {
    const value = loadAll(text, { maxAliases: LIMITS.yamlAliases, maxDepth: LIMITS.nesting, json: true })[0] ?? {};
    return isValues(value) ? value : fail(place, 'This YAML is not a mapping.', 'Write one "key: value" a line.');
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const line = (place.line ?? 1) + (error.mark?.line ?? 0);
    return fail({ ...place, line }, `This YAML cannot be read: ${error.reason}.`, 'Put the value in quotes.');
  }
}
