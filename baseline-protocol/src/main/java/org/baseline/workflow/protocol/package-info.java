/**
 * Every rule of the protocol, as one pure function: {@link
 * org.baseline.workflow.protocol.Protocol#decide}. Nothing here reads a clock, a setting or a
 * database, so the node and the simulator run the same code.
 */
package org.baseline.workflow.protocol;
