/** Evaluates a claim against a chain, within a budget. */
package org.baseline.claims.engine;
