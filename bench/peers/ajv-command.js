// Validates a file with Ajv over `JSON.parse`. Plain JavaScript, as the whole process is timed.
import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';

const [schema = '', file = ''] = process.argv.slice(2);
const isValid = new Ajv({ strict: false }).compile(JSON.parse(readFileSync(schema, 'utf8')));
const text = readFileSync(file, 'utf8');
const records = file.endsWith('.jsonl') ? text.split('\n') : [text];
const isSound = records.every((record) => record === '' || isValid(JSON.parse(record)));
console.log(`${file}: ${isSound ? 'ok' : 'not valid'}`);
