package dev.tyto.display.page;

import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Sites;
import dev.tyto.radar.plan.Coverage;
import dev.tyto.radar.plan.Grid;
import dev.tyto.radar.plan.Plan;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plan as one file, drawn on the geographic map. */
public final class PlanPage {
  private PlanPage() {}

  public static String of(Plan plan, @Nullable Tiles tiles) {
    Grid grid = plan.coverages().get(0).grid();
    Json json =
        new Json()
            .with("tiles", tiles == null ? null : tiles.json())
            .with(
                "receivers",
                plan.sites().entrySet().stream()
                    .map(each -> receiver(each.getKey(), each.getValue()))
                    .toList())
            .with("assumptions", plan.assumptions())
            .with(
                "grid",
                new Json()
                    .with("south", grid.southDeg())
                    .with("west", grid.westDeg())
                    .with("north", grid.northDeg())
                    .with("east", grid.eastDeg())
                    .with("points", Grid.POINTS))
            .with("thresholdDb", Coverage.THRESHOLD_DB)
            .with("targets", plan.coverages().stream().map(PlanPage::target).toList());
    return Page.chart("plan", tiles, json.text());
  }

  private static Json receiver(String name, Sites sites) {
    return new Json()
        .with("receiver", name)
        .with("site", place(sites.receiver(), sites.names().get(0)))
        .with(
            "masts",
            IntStream.range(0, sites.masts().size())
                .mapToObj(i -> place(sites.masts().get(i), sites.names().get(i + 1)))
                .toList());
  }

  private static Json place(Place place, String name) {
    return new Json()
        .with("name", name)
        .with("latitude", place.latitudeDeg())
        .with("longitude", place.longitudeDeg());
  }

  /** JSON has no infinity, so what lies beyond the contours is cut off just past them. */
  private static Json target(Coverage coverage) {
    return new Json()
        .with("name", coverage.target().name())
        .with("summary", Plan.summary(coverage))
        .with(
            "snrDb",
            Arrays.stream(coverage.snrDb())
                .map(db -> Math.rint(10 * Math.max(0, db)) / 10)
                .toArray())
        .with(
            "errorM",
            Arrays.stream(coverage.errorM())
                .map(m -> Math.rint(Math.min(2 * Plan.WORST_ERROR_M, m)))
                .toArray());
  }
}
