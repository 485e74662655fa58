/** How a file that anyone may have written is read, refused and quoted. */
package org.baseline.certificate.reading;
