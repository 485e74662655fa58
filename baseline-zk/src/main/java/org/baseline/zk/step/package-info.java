/** A workflow as circuits: the state of an instance, and the proof that a step may change it. */
package org.baseline.zk.step;
