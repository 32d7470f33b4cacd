// `astro-lectern/widget`: what build-time code may import. All of it is public, and docs/widgets.md describes it.
export type { WidgetContext, WidgetHooks, WidgetInstance, WidgetOutput, WidgetSetup } from './deck/widgets/contract.ts';
export type { RowFilter } from './deck/widgets/table/filter.ts';
export type { TableSettings } from './deck/widgets/table/settings.ts';
export type { Table } from './deck/widgets/table/table.ts';

export { asList, asText, asValues, isOn, type Values } from './base/values.ts';
export { escapeHtml, suggestion } from './base/text.ts';
export { quote } from './deck/widgets/table/cells.ts';
export { findColumn, noSuchColumn } from './deck/widgets/table/names.ts';

export {
  addClass,
  childrenOf,
  descendantsOf,
  getAttribute,
  hasClass,
  writeHtml,
  type Element as HtmlElement,
} from './base/html/tree.ts';
export { insertHtml, parseHtml, setAttributes } from './deck/widgets/markup.ts';
