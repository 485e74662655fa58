/** System tests of what all routes have in common. */
package org.baseline.system.api;
