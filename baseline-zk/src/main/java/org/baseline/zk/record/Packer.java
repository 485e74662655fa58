package org.baseline.zk.record;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.baseline.zk.circuit.Signal;
import org.baseline.zk.circuit.SignedBits;
import org.baseline.zk.circuit.Sponge;

/**
 * Packs range-checked fields into few elements, for hashing. The widths come from the model and add
 * up to at most 254 bits a word, so a word unpacks in one way only. A string's digest has no range
 * check, and takes a word of its own.
 */
final class Packer {
  private final List<Sponge.Input> words = new ArrayList<>();
  private int openWord;
  private int usedBits = SignedBits.MAX_WIDTH;

  private Packer() {}

  /** A record's own fields, with each list as its size. */
  static List<Sponge.Input> fields(RecordWires record, Model model) {
    Packer packer = new Packer();
    model.fields().forEach(field -> packer.add(record, field, Signal.ONE));
    return packer.words;
  }

  /**
   * All that is in a list's slots. A word is present if the slot in which it starts is used: when
   * that is not, no later one is, and the word is zero.
   */
  static List<Sponge.Input> items(RecordWires record, Field list) {
    Packer packer = new Packer();
    record.slots(list).forEach(slot -> packer.addAll(slot, list.fields(), slot.present()));
    return packer.words;
  }

  /**
   * The same in format 2, where a list within an item is a hash of its own. So the words do not
   * depend on how many slots a circuit has.
   */
  static List<Sponge.Input> items(
      RecordWires record, Field list, BiFunction<RecordWires, Field, Signal> hashOrZero) {
    Packer packer = new Packer();
    for (RecordWires slot : record.slots(list)) {
      for (Field field : list.fields()) {
        packer.add(slot, field, slot.present());
        if (!field.fields().isEmpty()) {
          packer.words.add(new Sponge.Input(hashOrZero.apply(slot, field), slot.present()));
        }
      }
    }
    return packer.words;
  }

  private void addAll(RecordWires record, List<Field> fields, Signal present) {
    for (Field field : fields) {
      add(record, field, present);
      if (field.kind() == FieldType.LIST) {
        record.slots(field).forEach(slot -> addAll(slot, field.fields(), present));
      }
    }
  }

  private void add(RecordWires record, Field field, Signal present) {
    Signal signal = record.signal(field);
    switch (field.kind()) {
      case STRING -> words.add(new Sponge.Input(signal, present));
      case BOOLEAN -> addBits(signal, 1, present);
      case LIST -> addBits(signal, BigInteger.valueOf(field.capacity()).bitLength(), present);
      case INTEGER, DECIMAL, DATE, DATETIME -> {
        SignedBits bits = record.bits(field);
        addBits(bits.unsigned(), bits.width(), present);
      }
      case OPAQUE -> throw new IllegalArgumentException(field.name() + " cannot be read");
    }
  }

  private void addBits(Signal unsigned, int width, Signal present) {
    if (usedBits + width > SignedBits.MAX_WIDTH) {
      openWord = words.size();
      usedBits = 0;
      words.add(new Sponge.Input(Signal.ZERO, present));
    }
    Sponge.Input word = words.get(openWord);
    Signal shifted = unsigned.times(SignedBits.powerOfTwo(usedBits));
    words.set(openWord, new Sponge.Input(word.element().plus(shifted), word.present()));
    usedBits += width;
  }
}
