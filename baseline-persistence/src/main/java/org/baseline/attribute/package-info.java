/** Users' own documents: paths into them, their schemas, and patches. Plain Java throughout. */
package org.baseline.attribute;
