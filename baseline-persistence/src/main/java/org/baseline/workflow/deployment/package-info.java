/** Puts a draft into service: its circuits, keys and contracts, and every member's acceptance. */
package org.baseline.workflow.deployment;
