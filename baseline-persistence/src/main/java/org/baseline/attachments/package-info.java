/** Uploads, and the files that records name: how they are kept, and sent from node to node. */
package org.baseline.attachments;
