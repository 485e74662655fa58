/** Certificates: their issue, their format, and the check that an outsider runs with no node. */
package org.baseline.certificate;
