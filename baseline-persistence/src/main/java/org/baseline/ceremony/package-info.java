/** The set-up that a workgroup's members make together, so that none of them can forge proofs. */
package org.baseline.ceremony;
