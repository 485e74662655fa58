/**
 * Makes records of files: groups rows, maps them, gives values their target's types, and traces
 * each fault back to a file, a line and a column.
 */
package org.baseline.data.records;
