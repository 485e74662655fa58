/** UBL 2.x and the Cross Industry Invoice, as EN 16931-3-2 and -3-3 bind them. */
package org.baseline.documents.xml;
