/** A workflow with its models and rules in one YAML file, as docs/workflow-files.md describes. */
package org.baseline.yaml;
