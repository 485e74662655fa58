/** Takes trade documents into the workflows that are made for them, and gives agreed ones back. */
package org.baseline.trade;
