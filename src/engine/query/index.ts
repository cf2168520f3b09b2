export { type QueryDocumentOptions, type QueryResult, queryDocument } from './query-document.ts';
export { type ProgramPlace, QueryError, type QueryErrorKind } from './query-error.ts';
export { checkProgram, type QueryOptions, runQuery } from './run-query.ts';
