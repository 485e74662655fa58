/** Runs the published schemas and rules of EN 16931 and Peppol on a document, unchanged. */
package org.baseline.validation;
