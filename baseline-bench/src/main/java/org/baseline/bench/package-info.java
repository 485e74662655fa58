/** The benchmarks behind {@code baseline bench}, one class each. */
package org.baseline.bench;
