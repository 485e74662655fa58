package org.baseline.workflow.protocol.state;

/** Names one attempt at an execution, in the messages that follow its proposal. */
public record AttemptId(InstanceId instanceId, ExecutionId executionId, int number) {}
