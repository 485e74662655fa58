package org.baseline.imports;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Omission;
import org.baseline.data.read.Unreadable;
import org.baseline.data.value.BadValue;

/** Keeps a mode that deletes from taking an entity for gone because a file was misread. */
@ApplicationScoped
class DeletionGuard {
  @Inject KeyIndex index;

  /** Before anything is written. */
  void requireWhole(UUID organizationId, String typeId, DataFile file) {
    if (file.rowCount() == 0) {
      throw new Unreadable(file.name() + " has no rows, so this mode would delete everything");
    }
    if (file.isPartial()) {
      throw new Unreadable(
          file.name() + " is one page of a longer list, so this mode would delete the others");
    }
    List<Omission> named = file.omissions().stream().filter(it -> !it.name().isEmpty()).toList();
    Set<String> inUse =
        index.valuesInUse(organizationId, typeId, named.stream().map(Omission::name).toList());
    for (Omission omission : named) {
      if (inUse.contains(omission.name())) {
        throw omission.refusal(
            file.name(), "this mode would delete the entity " + BadValue.quote(omission.name()));
      }
      if (!omission.sure()) {
        throw omission.refusal(file.name(), "a mode that deletes does not guess");
      }
    }
  }

  /** After the rows have found their entities. A misread letter makes a new key of a known one. */
  void requireKeysWellRead(List<DataFile> files, boolean addedKeyBeyondAscii) {
    for (DataFile file : files) {
      if (file.hasGuessedEncoding() && addedKeyBeyondAscii && index.anyUnclaimedBeyondAscii()) {
        throw new Unreadable(
            file.name()
                + ": its encoding was guessed, and this mode would delete an entity whose key may"
                + " only have been misread; set the encoding");
      }
    }
  }
}
