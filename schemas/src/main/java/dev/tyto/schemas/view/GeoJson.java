package dev.tyto.schemas.view;

import dev.tyto.schemas.Position;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Positions as GeoJSON (RFC 7946), in maps that {@code RecordJson} writes. */
public final class GeoJson {
  private static final Set<String> COORDINATES = Set.of("latitude", "longitude");

  private GeoJson() {}

  /** A point, with the position's other fields as its properties. */
  public static Map<String, Object> feature(Position position) {
    Map<String, @Nullable Object> properties = new LinkedHashMap<>();
    for (Schema.Field field : position.getSchema().getFields()) {
      if (!COORDINATES.contains(field.name())) {
        // GDAL would take a property named id for the key of each feature.
        properties.put(
            field.name().equals("id") ? "aircraft" : field.name(), position.get(field.pos()));
      }
    }
    Map<String, Object> point = typed("Point");
    point.put(
        "coordinates",
        List.of(position.getLongitude(), position.getLatitude(), position.getAltitudeM()));
    Map<String, Object> feature = typed("Feature");
    feature.put("geometry", point);
    feature.put("properties", properties);
    return feature;
  }

  public static Map<String, Object> collection(List<Position> positions) {
    Map<String, Object> collection = typed("FeatureCollection");
    collection.put("features", positions.stream().map(GeoJson::feature).toList());
    return collection;
  }

  private static Map<String, Object> typed(String type) {
    return new LinkedHashMap<>(Map.of("type", type));
  }
}
