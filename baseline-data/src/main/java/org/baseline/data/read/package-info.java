/**
 * Reads CSV, workbooks, JSON and XML as people save them, a row at a time. {@link
 * org.baseline.data.read.DataFile} is the way in.
 */
package org.baseline.data.read;
