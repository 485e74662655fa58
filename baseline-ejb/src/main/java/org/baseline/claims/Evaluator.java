package org.baseline.claims;

/**
 * One version of a predicate. Its result, down to the wording, is part of an object's id, so any
 * change to it is a new version in a new engine.
 */
interface Evaluator {
  PredicateDefinition definition();

  EvaluationResult evaluate(Inquiry inquiry);
}
