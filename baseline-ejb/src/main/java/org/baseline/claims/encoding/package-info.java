/** The canonical encoding from which ids and signatures are made. */
package org.baseline.claims.encoding;
