/** Loads a company's files, through a data mapping, into entities or into a workstep. */
package org.baseline.imports;
