import { asValues, isValues, type Values } from '../../../base/values.ts';
import { without, type Adapted, type Chart } from './adapter.ts';
import { toChain, toScript } from './script.ts';

const BLANK_TILE = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'/%3E";

/** Leaflet looks for its marker's picture beside its script, where a built site has none. */
const PIN = `L.Marker.prototype.options.icon = L.icon(${toScript({
  iconUrl: `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 36"><path d="M12 36C9 27 0 20 0 12a12 12 0 0 1 24 0c0 8-9 15-12 24" fill="#2a78c2"/><circle cx="12" cy="12" r="4.5" fill="#fff"/></svg>')}`,
  iconSize: [24, 36],
  iconAnchor: [12, 36],
  popupAnchor: [0, -30],
})});\n`;

export function leaflet({ params, context }: Chart): Adapted {
  if (!params.urlTemplate && !params.provider) {
    context.notice('This map has no background.', 'Name a tile server with "urlTemplate" or "provider".');
  }
  if (!params.center && !params.kml) context.fail('This map has no "center".', 'Add one, as in "center: [51.5, 0]".');
  // Each is a place, or a chain such as `{marker: [51.5, 0], bindPopup: Greenwich}`.
  const shapes = (kind: string): string => {
    const written = [params[kind] ?? []].flat();
    const all = typeof written[0] === 'number' ? [written] : written;
    const chains = all.map((shape): Values => ({ [kind]: shape, ...(isValues(shape) && shape), addTo: '#! map !#' }));
    return chains.map((chain) => toChain(chain, 'L')).join('\n');
  };
  const addons = { geoJson: params.features, legend: params.legend, kml: params.kml, ...asValues(params.addons) };
  return {
    params: { urlTemplate: BLANK_TILE, zoom: 10, ...without(params, 'marker', 'circle', 'addons', 'geoJson', 'kml') },
    variables: {
      marker: PIN + shapes('marker'),
      circle: shapes('circle'),
      addons,
      geoJson: params.geoJson ? toScript(params.geoJson) : '',
      kml: toScript(params.kml),
    },
  };
}
