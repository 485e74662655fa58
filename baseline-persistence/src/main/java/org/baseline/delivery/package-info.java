/** Hands each agreed record to an organization's own systems, and reads their schemas. */
package org.baseline.delivery;
