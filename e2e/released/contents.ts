// What a release is given to store, and so what every later one has to find. Add to it; change nothing.

/** Large enough for its index to have checkpoints. */
export const ASSAYS = {
  site: 'Wheal Jane',
  assays: Array.from({ length: 6000 }, (_, id) => ({ id, ore: 'cassiterite' })),
};

/** The tests' browser finds no host by name, unless it is told where one is. */
export const ADDRESS = 'http://prices.test/prices.json';
export const ETAG = '"first"';
export const PRICES = { tin: 31_250 };

/** As the sidebar names each saved document, with something that its tree shows. */
export const SAVED_DOCUMENTS = {
  'Assays of 1887': 'Wheal Jane',
  'shifts.jsonl.gz': 'night shift',
  'miners.json': 'Пётр',
  'Pasted text': 'from the clipboard',
  'prices.json': '31250',
};

export const UNSAVED_DOCUMENT = 'passing.json';
export const BOOKMARK = { path: '.assays[5999].id', shows: '5999' };
export const NOTE = { path: '.site', text: 'Flooded in 1992 ☔' };
export const QUERY = { name: 'Last ids', program: '.assays[-3:][].id' };
export const SETTINGS = { Theme: 'dark', 'Keep picked files offline': '0', Workers: '1' };
