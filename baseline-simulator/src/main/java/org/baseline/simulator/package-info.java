/**
 * Runs two to four parties on the protocol's real rules, with a model of the Shield, a virtual
 * clock and a network that reorders, repeats and loses. Start with {@link
 * org.baseline.simulator.Simulator}.
 */
package org.baseline.simulator;
