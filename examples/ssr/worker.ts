import { expose } from 'lode-json/pool';
import { reshape } from './reshape.ts';

const functions = { reshape };
export type Functions = typeof functions;

expose(functions);
