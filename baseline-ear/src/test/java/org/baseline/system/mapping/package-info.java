/** System tests of models, data mappings and value mappings. */
package org.baseline.system.mapping;
