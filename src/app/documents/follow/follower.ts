export { loadFollowed } from './followed-load.ts';
export { offerAddress } from './offer-address.ts';
export { followIfGrown, offerFile } from './offer-file.ts';
