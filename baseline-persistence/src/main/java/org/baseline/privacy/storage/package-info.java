/** Keeps large keys in parts, once for all of a workgroup on this node, and fetches them. */
package org.baseline.privacy.storage;
