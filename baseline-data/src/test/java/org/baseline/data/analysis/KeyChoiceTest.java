package org.baseline.data.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.baseline.data.mapping.CodeLookup;
import org.baseline.data.mapping.CompiledMapping;
import org.baseline.data.mapping.DataMapping;
import org.baseline.data.read.DataFile;
import org.baseline.data.read.Reading;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyChoiceTest {
  private Reading read;

  @BeforeEach
  void inFolder(@TempDir Path folder) {
    read = new Reading(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Name,Part No\\nWax,7\\nWick,9            | Part No",
        "customerId,id\\n1,a\\n2,b                | id",
        "Name,Artikelnummer\\nWax,007\\nWick,009  | Artikelnummer",
        "Order,Sum\\nPO-1,5\\nPO-2,6              | Order",
        "order_no,sku\\n1,a\\n1,b                 | sku",
        "order_no,qty\\n1,5\\n1,6                 |",
        "No.,Name,Zip code\\n1,Ann,24103\\n2,Bo,01307 |",
        "Name,Piano\\nrent,a\\nfuel,b             |",
        "ean,name\\n4.00638E+12,a\\n5.90123E+12,b |"
      })
  void columnThatIsNamedOrWrittenLikeANumberAndNeverRepeatsIsSuggested(String file, String key) {
    assertThat(keysFor(file.translateEscapes(), List.of()))
        .isEqualTo(Stream.ofNullable(key).toList());
  }

  @Test
  void keyThatTheTypeHadBeforeComesFirstIfTheFileHasIt() {
    assertThat(keysFor("id,name\n1,Wax", List.of("name"))).containsExactly("name");
    assertThat(keysFor("id,name\n1,Wax", List.of("name", "plant"))).containsExactly("id");
  }

  private List<String> keysFor(String text, List<String> earlier) {
    DataFile file = read.open("file", text);
    Analysis analysis =
        Analysis.of(file, null, new DataMapping(List.of(), List.of())).withKey(file, earlier);
    return CompiledMapping.compile(analysis.mapping()).bind(CodeLookup.NONE).foreignKeys();
  }
}
