package dev.tyto.display.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tyto.display.Records;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.TrackReport;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
  @Test
  void aLongRecordingIsSampledEvenlyFromItsFirstCpiToItsLast() throws IOException {
    String html = report("roof", 70_001);
    JsonNode data = data(html);

    assertThat(html.length()).isLessThan(3 << 20);
    assertThat(data.at("/totals/cpis/ok").asInt()).isEqualTo(70_001);
    assertThat(data.get("rowStride").asInt()).isEqualTo(4);
    assertThat(data.get("rows")).hasSize(17_501);
    JsonNode frames = data.get("frames");
    assertThat(frames.at("/1/report/cpi").asInt()).isEqualTo(512);
    assertThat(frames.at("/1/tracks/cpi").asInt()).isEqualTo(512);
    assertThat(frames.get(frames.size() - 1).at("/map/cpi").asInt()).isEqualTo(70_000);
  }

  @Test
  void aNameCannotEndItsElementOrFillASlot() throws IOException {
    String name = "</script><!--<b>{{script}}$1\\";
    assertThat(data(report(name, 1)).get("title").asText()).isEqualTo(name);
  }

  private static String report(String name, int cpis) {
    HtmlReport page = new HtmlReport(name);
    for (int cpi = 0; cpi < cpis; cpi++) {
      CpiReport report = Records.report(name, cpi);
      page.add(Records.map(name, cpi, 0));
      page.add(report, new TrackReport(name, "s", report.getCpi(), report.getTime(), List.of()));
    }
    return page.html();
  }

  private static JsonNode data(String html) throws IOException {
    int start = html.indexOf('>', html.indexOf("<script id=\"recording\"")) + 1;
    return new ObjectMapper().readTree(html.substring(start, html.indexOf('<', start)));
  }
}
