/** Stores instances, and gives the protocol its inputs and carries out what it decides. */
package org.baseline.workflow.execution;
