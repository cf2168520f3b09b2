export { readCells } from './read-cells.ts';
export { surveyBatch } from './survey-batch.ts';
