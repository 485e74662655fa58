package org.baseline.yaml;

import java.util.ArrayList;
import java.util.List;
import org.baseline.localnet.ApiClient;
import tools.jackson.databind.JsonNode;

/** Reads lists of the API to their end. */
final class Listings {
  private static final int PAGE = 1000;

  private Listings() {}

  static List<JsonNode> all(ApiClient api, String path) {
    String paged = path + (path.contains("?") ? "&" : "?") + "rpp=" + PAGE + "&page=";
    var all = new ArrayList<JsonNode>();
    for (int page = 1; all.size() == (page - 1) * PAGE; page++) {
      all.addAll(api.get(paged + page).expect(200).list());
    }
    return all;
  }
}
