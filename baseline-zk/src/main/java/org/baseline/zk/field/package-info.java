/** The scalar field of BLS12-381: single elements, vectors of them, and the FFT. */
package org.baseline.zk.field;
