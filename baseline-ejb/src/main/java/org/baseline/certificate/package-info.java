/** The exit certificate: its format, and how to check one. Plain Java, which needs no node. */
package org.baseline.certificate;
