/** Factur-X and ZUGFeRD: a PDF with the invoice's XML attached. */
package org.baseline.documents.pdf;
