package org.baseline.system.entity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.system.support.Refusals.assertRefused;

import java.util.List;
import org.baseline.system.support.EntityClient;
import org.baseline.system.support.TestNetwork;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exports with a row for each line. */
class LineExportsIT {
  private static EntityClient client;

  @BeforeAll
  static void storeThreeOrders() {
    client = new EntityClient(TestNetwork.buyer().newOrganization("Line exporter").api());
    client.defineType(
        "order",
        """
        {'Key':'buyer','Type':'String'}, {'Key':'marks','Type':'String','IsArray':true},
        {'Key':'lines','Type':'Structure','IsArray':true,'Structure':[
          {'Key':'sku','Type':'String'}, {'Key':'price','Type':'Double'}]}""");
    client.create(
        "order",
        "A",
        "{'buyer':'Ann','lines':[{'sku':'=B','price':-1.50},{'sku':'N','price':2,'note':'new'}]}");
    client.create("order", "B", "{'buyer':'Bo','lines':[]}");
    client.create("order", "C", "{'buyer':'Cy','marks':['x','y']}");
  }

  @Test
  void eachLineHasARowWithItsHeaderAndAnOrderWithNoneHasOne() {
    assertThat(export("lines"))
        .satisfiesExactly(
            row ->
                assertThat(row)
                    .startsWith("Bruce/ID,buyer,marks,lines/sku,lines/price,lines/note,Bruce/"),
            row -> assertThat(row).startsWith("A,Ann,,'=B,-1.50,,"),
            row -> assertThat(row).startsWith("A,Ann,,N,2,new,"),
            row -> assertThat(row).startsWith("B,Bo,,,,,"),
            row -> assertThat(row).startsWith("C,Cy,\"[\"\"x\"\",\"\"y\"\"]\",,,,"));
  }

  @Test
  void listOfPlainValuesKeepsItsColumn() {
    assertThat(export("marks"))
        .filteredOn(row -> row.startsWith("C,"))
        .extracting(row -> row.substring(0, "C,Cy,x,".length()))
        .containsExactly("C,Cy,x,", "C,Cy,y,");
  }

  @ParameterizedTest
  @CsvSource({
    "Format=csv&Lines=lnes, these entities have no list lnes",
    "Format=csv&Lines=buyer, these entities have no list buyer",
    "Format=csv&Lines=/, Lines must name an attribute",
    "Lines=lines, Lines is only for Format=csv"
  })
  void whatGivesNoLinesIsRefused(String query, String message) {
    assertRefused(client.api().get("/entities?Type=order&" + query), 422, message);
  }

  private static List<String> export(String lines) {
    String path = "/entities?Type=order&Format=csv&Lines=" + lines;
    return client.api().get(path).expect(200).body().lines().toList();
  }
}
