/** A workflow of format 2 as circuits: roles, a graph of steps, a ledger and a clock. */
package org.baseline.zk.process;
