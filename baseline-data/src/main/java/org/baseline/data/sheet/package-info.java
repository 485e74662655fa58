/**
 * The cells of .xlsx, .xls and .ods workbooks, a row at a time. {@link
 * org.baseline.data.sheet.Workbook} is the way in. Which rows are data is not decided here.
 */
package org.baseline.data.sheet;
