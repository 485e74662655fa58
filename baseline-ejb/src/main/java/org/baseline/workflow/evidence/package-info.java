/** What an organization can show to others: proofs, and the files of snarkjs. */
package org.baseline.workflow.evidence;
