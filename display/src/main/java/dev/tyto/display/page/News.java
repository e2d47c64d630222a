package dev.tyto.display.page;

import dev.tyto.display.sky.Frame;
import dev.tyto.display.sky.Receiver;
import dev.tyto.display.sky.Sky;
import dev.tyto.schemas.network.ReceiverState;
import dev.tyto.schemas.view.RadarMetric;
import java.util.List;
import java.util.Map;

/** The answer to the live page's poll: the present, less the bulk that the page already has. */
public final class News {
  private News() {}

  /**
   * The query may name the {@code receiver}, ask for the {@code hold}, and give the {@code epoch},
   * {@code frames} and {@code moments} of the last answer. With {@code brief}, it gets no map and
   * no history.
   */
  public static String of(Sky sky, Map<String, String> query, long nowMillis) {
    var receivers = sky.receivers();
    Sky.Intake intake = sky.intake();
    Json news =
        new Json()
            .with("problem", intake.problem())
            .with("rejects", intake.latestRejects())
            .with("rejectCount", intake.rejects())
            .with("unreadable", intake.unreadable())
            .with("receivers", List.copyOf(receivers.keySet()));
    String name = query.getOrDefault("receiver", receivers.isEmpty() ? "" : receivers.firstKey());
    Receiver receiver = sky.look(name);
    ReceiverState state = sky.airspace().receivers().get(name);
    return news.with("receiver", name)
        .with(
            "view",
            receiver == null
                ? null
                : view(receiver, query, nowMillis)
                    .with("trackNames", state == null ? List.of() : state.getTrackNames()))
        .text();
  }

  private static Json view(Receiver receiver, Map<String, String> query, long nowMillis) {
    Receiver.Now now = receiver.now();
    boolean continues = now.epoch().equals(query.get("epoch"));
    Json view =
        new Json()
            .with("report", now.report())
            .with("silentSeconds", (nowMillis - now.heardMillis()) / 1e3);
    if (query.containsKey("brief")) {
      return view;
    }
    Receiver.Past past = receiver.past(continues ? count(query, "moments") : 0);
    view.with("epoch", now.epoch())
        .with("lagSeconds", receiver.tally().value(RadarMetric.LAG_SECONDS))
        .with("totals", Page.totals(receiver.tally()))
        .with("tracks", now.tracks())
        .with("rows", Page.rows(past.moments()))
        .with("moments", past.added())
        .with("keptRows", past.kept())
        .with("frames", now.frames());
    Frame frame = now.frame();
    if (frame != null && !(continues && count(query, "frames") == now.frames())) {
      var map = query.containsKey("hold") ? receiver.maxHold().orElse(frame.map()) : frame.map();
      view.with("frame", new Json().with("report", frame.report()).with("map", map));
    }
    return view;
  }

  private static long count(Map<String, String> query, String name) {
    String text = query.getOrDefault(name, "");
    return text.matches("[0-9]{1,18}") ? Long.parseLong(text) : 0;
  }
}
