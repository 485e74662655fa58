/** System tests of keys and secrets. */
package org.baseline.system.vault;
