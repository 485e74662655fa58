package org.baseline.zk.circom;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** iden3's binary container: four letters, a version, and numbered sections in any order. */
record Container(String magic, int version) {
  private static final int MOST_SECTIONS = 64;

  /** The sections of a file that has been opened. */
  record Sections(Map<Integer, SectionReader> byNumber) {
    /** Reads all of one section. */
    <T> T read(int number, Function<SectionReader, T> body) {
      SectionReader section = byNumber.get(number);
      if (section == null) {
        throw new IllegalArgumentException("section " + number + " is missing");
      }
      try {
        T value = body.apply(section);
        section.requireEnd();
        return value;
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("in section " + number + ", " + e.getMessage(), e);
      }
    }

    boolean has(int number) {
      return byNumber.containsKey(number);
    }
  }

  <T> T read(byte[] file, Function<Sections, T> body) {
    try {
      return body.apply(open(new SectionReader(file)));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("bad ." + magic + " file: " + e.getMessage(), e);
    }
  }

  /** Numbers the sections from 1. */
  byte[] write(List<SectionWriter> sections) {
    SectionWriter file =
        new SectionWriter().bytes(magic.getBytes(US_ASCII)).count(version).count(sections.size());
    int number = 1;
    for (SectionWriter section : sections) {
      byte[] bytes = section.toBytes();
      file.count(number++).longCount(bytes.length).bytes(bytes);
    }
    return file.toBytes();
  }

  private Sections open(SectionReader file) {
    if (!Arrays.equals(file.bytes(magic.length()), magic.getBytes(US_ASCII))) {
      throw new IllegalArgumentException("it does not start with \"" + magic + "\"");
    }
    int found = file.count();
    if (found < 1 || found > version) {
      throw new IllegalArgumentException("version " + found + " is unknown");
    }
    int count = file.count();
    // An empty section takes ten times its size in memory.
    if (count > MOST_SECTIONS) {
      throw new IllegalArgumentException("it has more than " + MOST_SECTIONS + " sections");
    }
    Map<Integer, SectionReader> sections = new HashMap<>();
    for (int left = count; left > 0; left--) {
      int number = file.count();
      if (sections.put(number, new SectionReader(file.bytes(file.longCount()))) != null) {
        throw new IllegalArgumentException("section " + number + " appears twice");
      }
    }
    file.requireEnd();
    return new Sections(sections);
  }
}
