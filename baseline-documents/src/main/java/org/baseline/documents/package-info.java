/** Reads and writes e-invoices and EDI, with no container. {@link Documents} is the way in. */
package org.baseline.documents;
