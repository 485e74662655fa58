package org.baseline.messaging;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names a message on the wire. A message whose shape changes incompatibly takes a new name. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface MessageType {
  Opcode opcode();

  String name();

  /** The protocol version that brought it. It is not sent to a node that knows only older ones. */
  int since() default 1;
}
