/** Which versions of each format this node knows, and which its partners do. */
package org.baseline.messaging.formats;
