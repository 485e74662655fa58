package org.baseline.styles;

import java.math.BigDecimal;
import java.util.List;
import org.baseline.attribute.AttributePath;
import org.baseline.attribute.Given;
import org.baseline.attribute.Spatial;
import org.baseline.attribute.Storable;
import org.baseline.platform.Json;
import org.baseline.styles.Section.Altitude;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A style's settings, checked and ready to be resolved for any entity. */
public final class StyleSheet {
  private static final String BLUE = "#3388ff";
  private static final String NOTHING = "";
  private static final AttributePath OWN_SCALE = Spatial.TRANSFORM.path().child("scale");

  private final Section point;
  private final Section polyline;
  private final Section polygon;
  private final Section model;

  /** Refuses settings that are unsound, and names the field. */
  StyleSheet(JsonNode json) {
    var settings = new Given(json, "Settings");
    Storable.require(settings);
    point =
        new Section(settings.get("pointStyle"))
            .fixed("Type", type -> type.oneOf("POINT", "ICON"), "POINT")
            .calculated("size", Kind.NUMBER, "12")
            .calculated("color", Kind.COLOR, BLUE)
            .calculated("iconUrl", Kind.URL, NOTHING)
            .calculated("iconScale", Kind.NUMBER, "1")
            .altitude(Altitude.CLAMP_TO_GROUND);
    polyline =
        new Section(settings.get("polylineStyle"))
            .calculated("lineColor", Kind.COLOR, BLUE)
            .calculated("lineWidth", Kind.NUMBER, "2")
            .fixed("lineWidthUnits", StyleSheet::units, "px")
            .altitude(Altitude.CLAMP_TO_GROUND, Altitude.RELATIVE_TO_GROUND)
            .zIndex();
    polygon =
        new Section(settings.get("polygonStyle"))
            .fixed("useExtrusion", Given::flag, false)
            .calculated("extrusionPath", Kind.NUMBER, NOTHING)
            .calculated("fillColor", Kind.COLOR, BLUE + "66")
            .calculated("lineColor", Kind.COLOR, BLUE)
            .calculated("lineWidth", Kind.NUMBER, "1")
            .fixed("lineWidthUnits", StyleSheet::units, "m")
            .altitude(Altitude.CLAMP_TO_GROUND)
            .zIndex();
    model =
        new Section(settings.get("modelStyle"))
            .fixed("customize", Given::flag, false)
            .calculated("fillColor", Kind.COLOR, "white")
            .calculated("scale", Kind.NUMBER, "1")
            .fixed("fillColorBlendMode", mode -> mode.numbered(List.of(0, 1, 2)), 0)
            .fixed("fillColorBlendAmount", amount -> amount.number(0, 1), new BigDecimal("0.5"))
            .altitude(Altitude.RELATIVE_TO_GROUND);
  }

  /** For an entity whose type names no style. */
  public static StyleSheet defaults() {
    return new StyleSheet(Json.MAPPER.createObjectNode());
  }

  public Look lookOf(Styled styled) {
    return new Look(
        point.resolve(styled), polyline.resolve(styled), polygonOf(styled), modelOf(styled));
  }

  private ObjectNode polygonOf(Styled styled) {
    ObjectNode look = polygon.resolve(styled);
    boolean extrudes = look.path("useExtrusion").booleanValue() && look.hasNonNull("extrusionPath");
    return extrudes ? look : look.put("useExtrusion", false).putNull("extrusionPath");
  }

  private ObjectNode modelOf(Styled styled) {
    ObjectNode look = model.resolve(styled);
    styled
        .number(OWN_SCALE)
        .ifPresent(own -> look.put("scale", own.multiply(look.path("scale").decimalValue())));
    return look.path("customize").booleanValue() ? look : look.putNull("fillColor");
  }

  private static String units(Given units) {
    return units.oneOf("px", "m");
  }
}
