/**
 * Calc formulas: JavaScript, parsed by Rhino and evaluated here.
 *
 * <p>Rhino's own runtime computes in binary floating point, and its built-ins allocate and loop
 * where no observer can stop them. This evaluator has exact numbers, pays for each step and each
 * allocation beforehand, and has no value through which a formula could name a Java class.
 * Conversions and operators follow ECMA-262, sections 7 and 13, except where a comment says so.
 */
package org.baseline.data.calc;
