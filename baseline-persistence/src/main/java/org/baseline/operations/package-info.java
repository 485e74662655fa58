/** What a node's operator and auditor need: metrics, the audit log, backups and the export. */
package org.baseline.operations;
