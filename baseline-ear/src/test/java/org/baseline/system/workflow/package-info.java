/** System tests of workflows, from the draft to the last step. */
package org.baseline.system.workflow;
