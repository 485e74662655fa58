package org.baseline.claims.predicates;

import org.baseline.claims.engine.Inquiry;
import org.baseline.claims.model.EvaluationResult;

/**
 * One version of a predicate. Its result, down to the wording, is part of an object's id, so any
 * change to it is a new version in a new engine.
 */
public interface Evaluator {
  PredicateDefinition definition();

  EvaluationResult evaluate(Inquiry inquiry);
}
