package dev.tyto.job.locate;

import dev.tyto.radar.locate.Dwell;
import dev.tyto.radar.locate.Locator;
import dev.tyto.radar.locate.Micros;
import dev.tyto.radar.locate.Second;
import dev.tyto.radar.locate.Sequencer;
import dev.tyto.radar.locate.adsb.AdsbFix;
import dev.tyto.radar.locate.adsb.Name;
import dev.tyto.radar.locate.adsb.Naming;
import dev.tyto.radar.locate.adsb.Scorecard;
import dev.tyto.radar.locate.adsb.Traffic;
import dev.tyto.radar.locate.adsb.Truth;
import dev.tyto.schemas.NetworkReport;
import dev.tyto.schemas.Position;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The locating stage of one network, with all that it remembers. ADS-B joins only after the
 * locator, so it can name and score what the radar found but never help it.
 */
public final class LocateStage {

  /** One second's output. */
  public record Located(List<Position> positions, NetworkReport network) {}

  private final String network;
  private final Sequencer sequencer;
  private final Locator locator;
  private final Traffic traffic;
  private final Naming naming;
  private final Map<String, Scorecard> scores = new TreeMap<>();

  public LocateStage(String network) {
    this(network, new Sequencer(), new Locator(), new Traffic(), new Naming());
  }

  private LocateStage(
      String network, Sequencer sequencer, Locator locator, Traffic traffic, Naming naming) {
    this.network = network;
    this.sequencer = sequencer;
    this.locator = locator;
    this.traffic = traffic;
    this.naming = naming;
  }

  /**
   * Takes a CPI, and gives out the seconds that are now complete.
   *
   * @param expected the receivers that the network is known to have
   */
  public void take(Dwell dwell, long arrivedMicros, Set<String> expected, Consumer<Located> out) {
    sequencer.add(dwell, arrivedMicros, expected, next -> locate(next, out));
  }

  /** Takes a copy of an ADS-B feed. */
  public void take(long micros, List<AdsbFix> fixes) {
    traffic.add(micros, fixes);
  }

  /** Drops all that is known of a receiver. */
  public void forget(String receiver) {
    sequencer.forget(receiver);
    locator.forget(receiver);
    scores.remove(receiver);
  }

  /** At the end of the input, stops waiting for anyone. */
  public void finish(Consumer<Located> out) {
    sequencer.flush(next -> locate(next, out));
  }

  public void write(DataOutput out) throws IOException {
    out.writeUTF(network);
    sequencer.write(out);
    locator.write(out);
    traffic.write(out);
    naming.write(out);
    out.writeInt(scores.size());
    for (var score : scores.entrySet()) {
      out.writeUTF(score.getKey());
      score.getValue().write(out);
    }
  }

  public static LocateStage read(DataInput in) throws IOException {
    LocateStage stage =
        new LocateStage(
            in.readUTF(), Sequencer.read(in), Locator.read(in), Traffic.read(in), Naming.read(in));
    for (int left = in.readInt(); left > 0; left--) {
      stage.scores.put(in.readUTF(), Scorecard.read(in));
    }
    return stage;
  }

  private void locate(Dwell dwell, Consumer<Located> out) {
    locator.take(dwell, second -> out.accept(describe(second)));
    if (dwell.searched()) {
      String receiver = dwell.receiver();
      scores
          .computeIfAbsent(receiver, name -> new Scorecard())
          .compare(
              dwell,
              locator.pairs(receiver),
              locator.maxRangeM(receiver),
              traffic.at(dwell.micros()));
    }
  }

  private Located describe(Second second) {
    Instant time = Instant.ofEpochSecond(second.micros() / Micros.SECOND);
    List<Truth> truths = traffic.at(second.micros());
    Map<Long, Name> names = naming.name(second.fixes(), truths, second.micros());
    boolean listening = traffic.isLive(second.micros());
    return new Located(
        second.fixes().stream()
            .map(fix -> Records.position(network, time, fix, names.get(fix.id()), listening))
            .toList(),
        new NetworkReport(
            network,
            time,
            second.receivers().stream()
                .map(
                    each ->
                        Records.receiver(
                            each, sequencer.unused(each.name()), scores.get(each.name())))
                .toList(),
            truths.stream().map(Records::adsb).toList()));
  }
}
