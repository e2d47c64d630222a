package dev.tyto.display.page;

import dev.tyto.display.airspace.Airspace;
import dev.tyto.display.sky.Sky;
import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Vector3;
import dev.tyto.schemas.NetworkReport;
import dev.tyto.schemas.PairName;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.network.ReceiverState;
import dev.tyto.schemas.network.SitePlace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The answer to the map page's poll: one network, with its shapes in latitude and longitude. */
public final class MapNews {
  /** 95% of a level error lies within this many deviations: the root of χ² with 2 degrees. */
  private static final double SIGMAS_95 = Math.sqrt(-2 * Math.log(0.05));

  private static final int ERROR_POINTS = 24;
  private static final int ELLIPSE_POINTS = 360;

  private MapNews() {}

  /** The query may name the {@code network}, and the id of the {@code selected} aircraft. */
  public static String of(
      Sky sky, List<String> problems, Map<String, String> query, long nowMillis) {
    var pictures = sky.airspace().pictures(nowMillis);
    Airspace.Picture picture =
        pictures.get(query.getOrDefault("network", pictures.isEmpty() ? "" : pictures.firstKey()));
    Json news =
        new Json()
            .with("problem", sky.intake().problem())
            .with("siteProblems", problems)
            .with("networks", List.copyOf(pictures.keySet()));
    if (picture == null) {
      return news.with("view", null).text();
    }
    List<Json> ellipses = new ArrayList<>();
    for (Airspace.Trail trail : picture.aircraft()) {
      if (Long.toString(trail.latest().getId()).equals(query.get("selected"))) {
        ellipses.addAll(pairEllipses(trail.latest(), picture.report()));
      }
    }
    return news.with(
            "view",
            new Json()
                .with("report", picture.report())
                .with("silentSeconds", (nowMillis - picture.heardMillis()) / 1e3)
                .with("aircraft", picture.aircraft().stream().map(MapNews::aircraft).toList())
                .with("ellipses", ellipses))
        .text();
  }

  private static Json aircraft(Airspace.Trail trail) {
    return new Json()
        .with("position", trail.latest())
        .with("trail", trail.positions().stream().map(each -> point(place(each))).toList())
        .with("error", errorEllipse(trail.latest()));
  }

  /** A circle, drawn through the Cholesky factor of the level covariance. */
  private static List<double[]> errorEllipse(Position position) {
    List<Double> covariance = position.getCovarianceM2();
    double east = Math.sqrt(covariance.get(0));
    double shear = covariance.get(1) / east;
    double north = Math.sqrt(Math.max(0, covariance.get(4) - shear * shear));
    LocalFrame frame = LocalFrame.at(place(position));
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < ERROR_POINTS && Double.isFinite(shear + north); i++) {
      double x = SIGMAS_95 * Math.cos(2 * Math.PI * i / ERROR_POINTS);
      double y = SIGMAS_95 * Math.sin(2 * Math.PI * i / ERROR_POINTS);
      points.add(point(Place.of(frame.point(east * x, shear * x + north * y, 0))));
    }
    return points;
  }

  /** For each pair that holds the aircraft, the places at its height that have its range. */
  private static List<Json> pairEllipses(Position position, NetworkReport report) {
    Vector3 aircraft = place(position).ecef();
    List<Json> ellipses = new ArrayList<>();
    for (PairName name : position.getPairs()) {
      for (ReceiverState state : report.getReceivers()) {
        int mast = name.getMast() - 1;
        if (state.getReceiver().equals(name.getReceiver())
            && mast >= 0
            && mast < state.getMasts().size()) {
          LocalFrame rx = LocalFrame.at(place(state.getSite()));
          Pair pair =
              new Pair(name.getReceiver(), mast, rx, place(state.getMasts().get(mast)).ecef(), 0);
          double planeM = rx.place().altitudeM() + aircraft.minus(rx.origin()).dot(rx.up());
          List<double[]> points =
              pair.ellipse(pair.rangeM(aircraft), planeM, ELLIPSE_POINTS).stream()
                  .map(each -> point(Place.of(each)))
                  .toList();
          ellipses.add(new Json().with("pair", name).with("points", points));
        }
      }
    }
    return ellipses;
  }

  private static Place place(Position position) {
    return new Place(position.getLatitude(), position.getLongitude(), position.getAltitudeM());
  }

  private static Place place(SitePlace site) {
    return new Place(site.getLatitude(), site.getLongitude(), site.getAltitudeM());
  }

  /** To a tenth of a metre. */
  private static double[] point(Place place) {
    return new double[] {
      Math.rint(place.latitudeDeg() * 1e6) / 1e6, Math.rint(place.longitudeDeg() * 1e6) / 1e6
    };
  }
}
