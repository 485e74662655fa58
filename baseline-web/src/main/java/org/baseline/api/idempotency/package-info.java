/** Gives a repeated request the answer that the first one got. */
package org.baseline.api.idempotency;
