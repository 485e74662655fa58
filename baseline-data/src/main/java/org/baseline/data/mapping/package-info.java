/**
 * Data mappings: connections and functions that turn a row of one shape into a record of another.
 */
package org.baseline.data.mapping;
