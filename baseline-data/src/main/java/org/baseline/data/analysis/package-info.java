/** Infers the shape of sample rows, and suggests a mapping from it to a target. */
package org.baseline.data.analysis;
