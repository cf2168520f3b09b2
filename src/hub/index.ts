export { connect } from './browser/connect.ts';
export { serve } from './browser/serve.ts';
export type { ConnectOptions } from './browser/stay-connected.ts';
export type { HubClient, Job, JobContext, JobOptions, Peer, Status, Topic } from './client/types.ts';
export { HubError, type HubErrorCode } from './shared/errors.ts';
export type { Draft, Row, Rules } from './shared/rules.ts';
