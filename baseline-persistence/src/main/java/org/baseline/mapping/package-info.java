/**
 * Mappings: the models that a workgroup's records follow, and how a company's own data and codes
 * map to them.
 */
package org.baseline.mapping;
