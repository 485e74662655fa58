/** Takes a record through a step of an instance: proved, countersigned, anchored and final. */
package org.baseline.workflow.execution;
