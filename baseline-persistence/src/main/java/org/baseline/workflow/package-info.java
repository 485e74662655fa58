/** Workflows, their deployment and their instances, and the protocol that executes a step. */
package org.baseline.workflow;
