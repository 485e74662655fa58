package org.baseline.data.sheet;

import java.util.concurrent.Callable;

/** A workbook cannot be read. The message tells a person why, and what to do. */
public final class BadWorkbook extends RuntimeException {
  BadWorkbook(String reason) {
    super(reason, null, false, false);
  }

  static BadWorkbook damaged() {
    return new BadWorkbook("the workbook is damaged or cut short; open it and save it again");
  }

  static BadWorkbook locked() {
    return new BadWorkbook("the workbook has a password or is protected; save it without either");
  }

  static BadWorkbook unsupported(String kind) {
    return new BadWorkbook("this is " + kind + ", which cannot be read; save it as .xlsx or CSV");
  }

  /** Parsers meet damage with whatever exception comes first. */
  static <T> T guarding(Callable<T> step) {
    try {
      return step.call();
    } catch (BadWorkbook e) {
      throw e;
    } catch (Exception _) {
      throw damaged();
    }
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
