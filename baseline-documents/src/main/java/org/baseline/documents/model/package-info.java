/**
 * Trade documents, apart from any syntax. A field means what its business term (BT) or group (BG)
 * means in EN 16931-1.
 */
package org.baseline.documents.model;
