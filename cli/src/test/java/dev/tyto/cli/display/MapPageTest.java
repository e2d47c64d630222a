package dev.tyto.cli.display;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.cli.locate.NetworkTrial;
import dev.tyto.cli.simulate.SimulatedNetwork;
import dev.tyto.display.sky.Sky;
import dev.tyto.display.web.WebServer;
import dev.tyto.job.locate.LocateStage;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.network.SitePlace;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** The map in a browser, on what the locating stage makes of a simulated network. */
class MapPageTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final int AIRCRAFT = 8;

  private final Sky sky = new Sky();

  @Test
  void theBrowserFindsEachAircraftWhereItIsWithoutTheInternet() throws Exception {
    NetworkTrial trial =
        new NetworkTrial(SimulatedNetwork.ring(4, 1), SimulatedNetwork.traffic(AIRCRAFT, 1), 90, 1);
    trial.reports.forEach(
        sent ->
            sent.site()
                .put("tx-name", sent.report().getReceiver().equals("site-1") ? MARKUP : "mast"));
    trial.adsb.replaceAll(copy -> copy.replace("SIM101", "<img>"));
    List<LocateStage.Located> seconds = trial.locate(true);
    InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try (Chromium chromium = new Chromium();
        WebServer server = new WebServer(any, sky, ReceiverSettings.DEFAULTS, null)) {
      String display = "http://" + Ports.LOOPBACK + ":" + server.address().getPort();
      Page page =
          chromium.open(display + "/map", new Browser.NewPageOptions().setViewportSize(1400, 860));
      assertThat(page.locator("#problem")).containsText("rx- and tx-latitude");

      for (List<LocateStage.Located> part :
          List.of(seconds.subList(0, 30), seconds.subList(30, seconds.size()))) {
        part.forEach(this::show);
        seesTheAircraft(page, part.get(part.size() - 1));
      }
      show(seconds.get(seconds.size() - 1));
      assertThat(page.locator("#aircraft tr:first-child td:visible")).hasCount(6);
      page.locator("#aircraft tr").first().click();
      assertThat(page.locator("path.pair"))
          .hasCount(seconds.get(seconds.size() - 1).positions().get(0).getPairs().size());
      assertThat(page.locator("path.trail")).hasCount(AIRCRAFT);
      assertThat(page.locator("path.error")).hasCount(AIRCRAFT);
      assertThat(page.locator("path.adsb")).hasCount(6);
      assertThat(page.locator(".aircraft.none")).hasCount(2);
      assertThat(page.locator("#chart")).containsText(MARKUP);
      assertThat(page.locator("#aircraft")).containsText("<img>");
      assertThat(page.locator("#coverage")).containsText("that site-1 sees");
      assertThat(page.locator("img")).hasCount(0);
      page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/map.png")));
      assertThat(chromium.requests).allMatch(address -> address.startsWith(display + "/"));
      assertThat(chromium.errors).isEmpty();
    }
  }

  private void show(LocateStage.Located second) {
    second.positions().forEach(position -> sky.airspace().add(position, true));
    sky.airspace().add(second.network(), System.currentTimeMillis());
  }

  /** Two receivers' marks give the scale of the Mercator map, and each aircraft must be on it. */
  private static void seesTheAircraft(Page page, LocateStage.Located second) {
    assertThat(page.locator("#clock"))
        .containsText(second.network().getTime().toString().substring(11, 19));
    assertThat(page.locator(".aircraft")).hasCount(AIRCRAFT);
    SitePlace east = second.network().getReceivers().get(1).getSite();
    SitePlace west = second.network().getReceivers().get(3).getSite();
    BoundingBox origin = mark(page, ".site", "site-4");
    double scale =
        (mark(page, ".site", "site-2").x - origin.x)
            / Math.toRadians(east.getLongitude() - west.getLongitude());
    for (Position position : second.positions()) {
      BoundingBox box =
          mark(
              page,
              ".aircraft",
              Objects.requireNonNullElse(
                  position.getCallsign(), "#" + position.getId() + " no ADS-B"));

      assertThat(box.x - origin.x)
          .isCloseTo(
              scale * Math.toRadians(position.getLongitude() - west.getLongitude()), within(3.0));
      assertThat(origin.y - box.y)
          .isCloseTo(
              scale * (mercator(position.getLatitude()) - mercator(west.getLatitude())),
              within(3.0));
    }
  }

  private static BoundingBox mark(Page page, String kind, String name) {
    return page.locator("#chart " + kind)
        .filter(new Locator.FilterOptions().setHasText(name))
        .boundingBox();
  }

  private static double mercator(double latitudeDeg) {
    return Math.log(Math.tan(Math.PI / 4 + Math.toRadians(latitudeDeg) / 2));
  }
}
