/** Exit proofs: an instance's last state, in a file whose size does not grow with its steps. */
package org.baseline.certificate.exit;
