/** Our contracts as Java sees them: their functions, events, errors and signed messages. */
package org.baseline.chain.contracts;
