/** Workflows as drafts: their steps, rules and versions. */
package org.baseline.workflow.design;
