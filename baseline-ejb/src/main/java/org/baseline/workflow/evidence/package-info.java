/** What an organization can show to others: certificates, proofs and the files of snarkjs. */
package org.baseline.workflow.evidence;
