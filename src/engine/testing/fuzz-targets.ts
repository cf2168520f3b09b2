import fc from 'fast-check';
import { decodersAreRight } from '../input/testing/decoder-properties.ts';
import { agreesWithTolerantReference, findsKnownValues, survivesAnything } from '../input/testing/properties.ts';
import { queryCase } from '../query/testing/arbitraries.ts';
import { compareWithJq } from '../query/testing/compare-with-jq.ts';
import { grammarCase } from '../query/testing/whole-grammar.ts';
import { documentBytes, mutated, tuning } from './arbitraries.ts';
import { assertAgreesWithReference } from './compare-with-reference.ts';

/** Each makes a property for an engine. */
export const FUZZ_TARGETS = {
  kernel: (engine) =>
    fc.asyncProperty(mutated(documentBytes), tuning, fc.boolean(), (bytes, tuning, strict) =>
      assertAgreesWithReference(engine, bytes, { tuning, strict, encoding: 'utf-8' }),
    ),
  'tolerant-reader': agreesWithTolerantReference,
  planner: (engine) => fc.asyncProperty(queryCase, (query) => compareWithJq(engine, query)),
  grammar: (engine) => fc.asyncProperty(grammarCase, (query) => compareWithJq(engine, query)),
  'known-values': findsKnownValues,
  'any-bytes': survivesAnything,
  decoders: decodersAreRight,
};

/** A case of the decoders packs its own input, and unpacks it nine times. */
export const casesFor = (target, cases) => (target === 'decoders' ? cases / 10 : cases);
