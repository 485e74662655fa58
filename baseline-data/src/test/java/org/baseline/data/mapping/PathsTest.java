package org.baseline.data.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baseline.data.mapping.Sketch.json;

import org.junit.jupiter.api.Test;

class PathsTest {
  private static final String ORDER =
      """
      {orderID: 10248, lines: [{quantity: '12', unitPrice: '14.00', discount: '0'},
                               {quantity: '10', unitPrice: '9.80', discount: '0'},
                               {quantity: '5', unitPrice: '34.80', discount: '0'}]}\
      """;

  @Test
  void nestedAttributesMoveAndWhatIsMissingStaysOut() {
    var sketch =
        new Sketch()
            .connect("address/city", "ship/to/city")
            .connect("fax", "fax")
            .connect("tel", "contact/phone");

    assertThat(sketch.map("{address: {city: 'Reims'}, fax: null}"))
        .isEqualTo(json("{fax: null, ship: {to: {city: 'Reims'}}}"));
  }

  @Test
  void headersMatchInAnyCaseAndMayHoldASlash() {
    var sketch =
        new Sketch().connect("orderID", "id").connect("Price/Unit", "price").connect("a~1b/c", "c");

    assertThat(sketch.map("{' ORDERID ': 1, 'Price/Unit': 2, 'a/b': {c: 3}}"))
        .isEqualTo(json("{id: 1, price: 2, c: 3}"));
  }

  @Test
  void keysBeyondTheReachOfADoubleKeepTheirDigits() {
    var sketch =
        new Sketch()
            .connect("id", "id", true)
            .function("f", "Concatenate", "{}")
            .connect("id", "f.A")
            .connect("f.Result", "text");

    assertThat(sketch.map("{id: 9007199254740993}"))
        .hasToString("{\"id\":9007199254740993,\"text\":\"9007199254740993\"}");
    assertThat(sketch.mapper().foreignKeys()).containsExactly("id");
  }

  @Test
  void keyMarkedBeforeAFunctionMarksItsTarget() {
    var sketch =
        new Sketch()
            .function("f", "NumberConversion", "{}")
            .connect("no", "f.Input", true)
            .connect("f.Output", "order/id");

    assertThat(sketch.mapper().foreignKeys()).containsExactly("order/id");
  }

  @Test
  void listsMapItemByItemAndASingleValueGoesIntoEach() {
    var sketch =
        new Sketch()
            .connect("unit", "items/unit")
            .connect("lines/sku", "items/product/id")
            .connect("lines/n", "items/count");

    assertThat(sketch.map("{unit: 'KGM', lines: [{sku: 'a', n: 1}, {sku: 'b'}]}"))
        .isEqualTo(
            json(
                "{items: [{count: 1, product: {id: 'a'}, unit: 'KGM'}, {product: {id: 'b'}, unit: 'KGM'}]}"));
  }

  @Test
  void markedListTakesOneElementOrNone() {
    var sketch = new Sketch().connect("Line[]/Qty", "lines[]/quantity");

    assertThat(sketch.map("{Line: {Qty: 90}}")).isEqualTo(json("{lines: [{quantity: 90}]}"));
    assertThat(sketch.map("{}")).isEqualTo(json("{lines: []}"));
  }

  @Test
  void listsWithinListsKeepTheirShape() {
    var sketch =
        new Sketch()
            .connect("a/b/v", "x/y/w")
            .connect("a/k", "x/k")
            .connect("a/0/b/1/v", "second")
            .connect("a/k", "keys");

    assertThat(sketch.map("{a: [{k: 1, b: [{v: 2}, {v: 3}]}, {k: 4, b: []}]}"))
        .isEqualTo(
            json("{second: 3, keys: [1, 4], x: [{k: 1, y: [{w: 2}, {w: 3}]}, {k: 4, y: []}]}"));
  }

  @Test
  void listsOfDifferentLengthsAreNotPaired() {
    assertThat(
            new Sketch()
                .connect("a/v", "x/v")
                .connect("b/w", "x/w")
                .errors("{a: [{v: 1}], b: [{w: 1}, {w: 2}]}"))
        .containsExactly("b/0/w: x is filled from lists of 1 and of 2 items");
  }

  @Test
  void orderIsTotalledExactlyFromItsLines() {
    assertThat(total().map(ORDER)).hasToString("{\"total\":440.00}");
  }

  @Test
  void errorNamesTheLineAndTheAttribute() {
    assertThat(total().errors(ORDER.replace("9.80", "n/a")))
        .containsExactly("lines/1/unitPrice: \"n/a\" is not a number");
  }

  @Test
  void misspeltAttributeDoesNotTotalToZero() {
    assertThat(total().errors(ORDER.replace("unitPrice", "price")))
        .hasSize(3)
        .first()
        .asString()
        .startsWith("lines/0/unitPrice: a value is missing");
    assertThat(Sketch.through("Sum", "{}").errors("{}"))
        .containsExactly("in: there is no such attribute to add up");
  }

  private static Sketch total() {
    return new Sketch()
        .function("net", "Calc", "{Inputs: ['Q', 'P', 'D'], Formula: '$Q * $P * (1 - $D)'}")
        .function("sum", "Sum", "{}")
        .connect("lines/quantity", "net.Q")
        .connect("lines/unitPrice", "net.P")
        .connect("lines/discount", "net.D")
        .connect("net.Result", "sum.Input")
        .connect("sum.Result", "total");
  }

  @Test
  void firstOfASingleElementIsThatElement() {
    var sketch =
        new Sketch()
            .connect("Tax/0/Amount", "first")
            .connect("Tax/1/Amount", "second")
            .connect("Note/0", "note");

    assertThat(sketch.map("{Tax: {Amount: '19.00'}, Note: 'a'}"))
        .isEqualTo(json("{first: '19.00', note: 'a'}"));
    assertThat(sketch.map("{Tax: [{Amount: '19.00'}, {Amount: '7.00'}]}"))
        .isEqualTo(json("{first: '19.00', second: '7.00'}"));
    assertThat(sketch.map("{Tax: {'0': {Amount: 1}, Amount: 2}}")).isEqualTo(json("{first: 1}"));
  }

  @Test
  void columnWithASlashInItsNameMayHoldAList() {
    assertThat(
            new Sketch()
                .connect("ship/stops[]/city", "cities")
                .map("{'ship/stops': [{city: 'Kiel'}]}"))
        .isEqualTo(json("{cities: ['Kiel']}"));
  }
}
