export { writeDelimited } from './cells.ts';
export { layOut } from './lay-out.ts';
