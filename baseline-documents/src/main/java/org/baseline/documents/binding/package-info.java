/**
 * Ties the fields of the model to places in a syntax. One table serves reading and writing, and XML
 * and EDI alike, since both are brought into a tree of elements.
 */
package org.baseline.documents.binding;
