package dev.tyto.cli.output;

import dev.tyto.display.page.HtmlReport;
import dev.tyto.radar.map.MapRate;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.TrackReport;

/**
 * The HTML report of one receiver. A run that fails part of the way still leaves a page of what
 * came before.
 */
final class ReportPage implements ReportSink {
  private final String receiver;
  private final Destination out;
  private final HtmlReport page;
  private boolean written;

  ReportPage(String title, String receiver, Destination out) {
    this.receiver = receiver;
    this.out = out;
    page = new HtmlReport(title);
  }

  @Override
  public void accept(CpiReport report, TrackReport tracks) {
    if (report.getReceiver().equals(receiver)) {
      page.add(report, tracks);
    }
  }

  @Override
  public MapRate maps() {
    return MapRate.ALL;
  }

  @Override
  public void accept(MapImage map) {
    if (map.getReceiver().equals(receiver)) {
      page.add(map);
    }
  }

  @Override
  public void finish() {
    if (!written) {
      written = true;
      out.write(page.html());
    }
  }

  @Override
  public void close() {
    try (out) {
      finish();
    }
  }
}
