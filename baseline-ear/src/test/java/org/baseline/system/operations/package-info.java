/** System tests of running a node: packaging, servers, replicas, metrics and the export. */
package org.baseline.system.operations;
