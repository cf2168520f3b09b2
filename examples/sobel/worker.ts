import { type CallContext, expose } from 'lode-json/pool';
import { type Strip, sobel } from './sobel.ts';

const functions = {
  sobel(strip: Strip, { transfer }: CallContext) {
    const edges = sobel(strip);
    transfer(edges.buffer);
    return edges;
  },
};
export type Functions = typeof functions;

expose(functions);
