package dev.tyto.radar.inspect;

import java.util.Locale;

/** Something that costs detections: a sentence with its figure, and one on what to do. */
public record Trouble(Kind kind, String finding, String advice) {

  /** Causes come before their effects. */
  public enum Kind {
    SAMPLE_FORMAT("wrong sample format"),
    NOT_FINITE("not numbers"),
    ONE_CHANNEL("one channel only"),
    SAMPLE_RATE("wrong sample rate"),
    SWAPPED_IQ("swapped I and Q"),
    CLIPPING("clipping"),
    OFF_CHANNEL("off the channel"),
    SWAPPED_CHANNELS("swapped channels"),
    WEAK_REFERENCE("weak reference"),
    SEPARATE_CLOCKS("separate clocks"),
    NO_COHERENCE("no coherence"),
    SKEW("channels far apart"),
    DEAD_ELEMENT("dead element"),
    ELEMENT_ORDER("elements in the wrong order"),
    UNMATCHED_CABLES("unmatched cables"),
    AMBIGUOUS_SPACING("ambiguous spacing"),
    SLIPS("channels slip"),
    DROPPED_SAMPLES("dropped samples"),
    NO_LOCK("no lock"),
    GAIN_STEPS("gain steps"),
    COMPRESSION("compression"),
    MIRROR_IMAGE("mirror image"),
    HUM("hum"),
    SPURS("spurs"),
    DC_SPIKE("DC spike"),
    CLUTTER("clutter");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }

    /** The trouble, with its figures put into the finding. */
    public Trouble found(String advice, String finding, Object... figures) {
      return new Trouble(this, String.format(Locale.ROOT, finding, figures), advice);
    }
  }

  /** All of it, for one line. */
  public String line() {
    return kind.label() + ". " + finding + " " + advice;
  }
}
