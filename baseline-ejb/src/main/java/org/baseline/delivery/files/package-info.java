/** Systems that exchange files, in a folder of the node or on an SFTP server. */
package org.baseline.delivery.files;
