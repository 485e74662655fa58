/** System tests of certificates. */
package org.baseline.system.certificate;
