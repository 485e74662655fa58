/** Mappings: the models that a workgroup's records follow. */
package org.baseline.mapping;
