/** Claims, evidence and findings, and the reading of a submitted claim. */
package org.baseline.claims.model;
