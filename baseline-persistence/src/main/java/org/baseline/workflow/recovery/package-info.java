/** Gets back from partners the agreed steps that a restored database lacks. */
package org.baseline.workflow.recovery;
