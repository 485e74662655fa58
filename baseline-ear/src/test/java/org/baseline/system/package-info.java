/**
 * System tests: real nodes, PostgreSQL, NATS, a chain and proofs, driven through the public API.
 * They share the one {@link org.baseline.system.support.TestNetwork}.
 */
package org.baseline.system;
