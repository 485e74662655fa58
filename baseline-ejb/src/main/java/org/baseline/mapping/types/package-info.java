/**
 * Mapping types: what a kind of value mapping holds and allows, as its controllers say.
 *
 * <p>To add a type, put a CDI bean that implements {@link MappingType} in the application. The node
 * stores its instances, drafts and lines, so controllers are plain functions of an instance.
 */
package org.baseline.mapping.types;
