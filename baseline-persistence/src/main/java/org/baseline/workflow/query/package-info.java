/** Reads workflows, instances and agreed records, and changes none of them. */
package org.baseline.workflow.query;
