/**
 * Runs a Baseline network on this machine: PostgreSQL, NATS, anvil and nodes, all on loopback. The
 * {@code baseline} command and the tests share it. It speaks to nodes only through their public
 * API.
 */
package org.baseline.localnet;
