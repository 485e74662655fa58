package org.baseline.data.calc;

import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import org.baseline.data.value.BadValue;
import org.baseline.data.value.Budget;

/** What a function is called with. */
record Arguments(List<Value> values, Run run) {
  Value get(int index) {
    return index < values.size() ? values.get(index) : Value.Nothing.UNDEFINED;
  }

  boolean has(int index) {
    return get(index) != Value.Nothing.UNDEFINED;
  }

  String text(int index) {
    return run.text(get(index));
  }

  Value number(int index) {
    return run.number(get(index));
  }

  /** A count or position, cut to a whole number within the range of an int. */
  int whole(int index, int fallback) {
    if (!has(index)) {
      return fallback;
    }
    if (!(number(index) instanceof Exact number)) {
      return 0;
    }
    BigInteger whole = number.round(0, RoundingMode.DOWN).decimal().toBigInteger();
    return whole.abs().bitLength() < Integer.SIZE
        ? whole.intValue()
        : whole.signum() * Integer.MAX_VALUE;
  }

  /** A position within a length, where a negative one counts from the end. */
  int position(int index, int fallback, int length) {
    int given = whole(index, fallback);
    return Math.clamp(given < 0 ? (long) length + given : given, 0, length);
  }

  Value.Callable function(int index) {
    if (get(index) instanceof Value.Callable function) {
      return function;
    }
    throw new BadValue(
        "a function is needed where there is a value of type " + get(index).typeOf());
  }

  Budget budget() {
    return run.budget();
  }
}
