/** Time-stamped snapshots of entities' attributes, and what an entity was at a point in time. */
package org.baseline.history;
