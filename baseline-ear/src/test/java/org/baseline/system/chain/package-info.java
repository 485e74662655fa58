/** System tests of the JSON-RPC interface. */
package org.baseline.system.chain;
