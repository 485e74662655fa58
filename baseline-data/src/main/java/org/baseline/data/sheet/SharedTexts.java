package org.baseline.data.sheet;

import java.lang.ref.SoftReference;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A workbook's table of texts. It is kept between readings only while there is memory to spare. */
final class SharedTexts {
  private final Callable<IntFunction<String>> source;
  private SoftReference<@Nullable IntFunction<String>> kept = new SoftReference<>(null);

  SharedTexts(Callable<IntFunction<String>> source) {
    this.source = source;
  }

  synchronized IntFunction<String> get() {
    IntFunction<String> texts = kept.get();
    if (texts == null) {
      texts = BadWorkbook.guarding(source);
      kept = new SoftReference<>(texts);
    }
    return texts;
  }
}
