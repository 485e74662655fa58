/** Workgroups: who works with whom, and how an organization comes to join or leave. */
package org.baseline.registry;
