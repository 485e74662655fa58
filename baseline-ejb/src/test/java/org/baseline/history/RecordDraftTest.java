package org.baseline.history;

import static org.assertj.core.api.Assertions.assertThat;

import org.baseline.attribute.Given;
import org.baseline.platform.Refused;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordDraftTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'attrKey':'speed','dateTime':'2026-03-03','data':{}}                       | attrKey
          {'attrKey':'seen','dateTime':'2026-02-30','data':{}}                        | dateTime
          {'attrKey':'seen','dateTime':'2026-03-03','data':{'speed':'fast'}}          | data/speed
          {'attrKey':'seen','dateTime':'2026-03-03','data':{'Bruce':{'Baseline':{}}}} | data/Bruce
          """)
  void whatIsWrongIsNamedByItsPlace(String record, String field) {
    var draft = new RecordDraft(new Given(OverlayTest.json(record), "records[1]"));

    assertThat(Refused.by(() -> draft.checkedFor(OverlayTest.TRUCK)).fields())
        .containsExactly("records[1]/" + field);
  }
}
