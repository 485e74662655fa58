/** The node's own system of record: entities, their types and tags, and their tie to baselining. */
package org.baseline.entity;
