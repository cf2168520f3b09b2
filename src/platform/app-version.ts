// What a tab and the service worker agree on. The two can be of different versions, so none of this may change.

/** The name of the `<meta>` tag that holds a hash of the build. It also tells Lode's page from any other. */
export const VERSION_META = 'lode-version';

/** Either side answers this message with its version, on the port that comes with it. */
export const ASK_VERSION = { type: 'ask-version' } as const;

/** From a tab in Firefox. It needs no answer: its coming keeps the service worker running. */
export const STAY_AWAKE = { type: 'stay-awake' } as const;

/** From a tab that has just loaded or is back online: the moment for the service worker to mend and tidy. */
export const TAB_READY = { type: 'tab-ready' } as const;
