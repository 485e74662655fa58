/** Receivables: final records that can be sold as tokens, and who holds each. */
package org.baseline.receivable;
