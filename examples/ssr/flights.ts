// vega-datasets exports only links to a CDN, so its copy of the file is reached by path.
export { default as FLIGHTS_PATH } from '../../node_modules/vega-datasets/data/flights-200k.json?url';
