/** UN/EDIFACT, as EN 16931-3-4 binds it and as older directories are used, and ASC X12. */
package org.baseline.documents.edi;
